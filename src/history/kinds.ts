/** Each kind of study, with its name in words. */
export const STUDY_KINDS = {
  sweep: 'Sweep',
  'monte-carlo': 'Monte Carlo',
  paper: 'Experiments',
  merger: 'Merger',
  equilibria: 'All equilibria',
} as const

export type StudyKind = keyof typeof STUDY_KINDS
export type StudyStop = 'completed' | 'cancelled' | 'interrupted'

export const isStudyKind = (kind: string): kind is StudyKind => Object.hasOwn(STUDY_KINDS, kind)
