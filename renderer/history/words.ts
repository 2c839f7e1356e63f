import type { StudyKind } from '../../src/history/kinds.ts'

export const STUDY_WORDS: Record<StudyKind, string> = {
  sweep: 'Sweep',
  'monte-carlo': 'Monte Carlo',
  paper: 'Experiments',
  merger: 'Merger',
  equilibria: 'All equilibria',
}
