import { kindNamed } from '../../src/games/kinds.ts'
import type { StudyKind } from '../../src/history/kinds.ts'
import type { Outcome } from '../../src/history/query.ts'
import type { Entry } from '../../src/history/actions/browse.ts'
import { capitalised } from '../../src/report/capitals.ts'
import type { RerunOutcome } from '../../src/studies/solve/rerun.ts'
import type { Place } from '../app/navigation.ts'
import { STOP_WORDS } from '../run/shown-run.ts'
import { counted, formatCount } from '../ui/text.ts'

export const STUDY_WORDS: Record<StudyKind, string> = {
  sweep: 'Sweep',
  'monte-carlo': 'Monte Carlo',
  paper: 'Experiments',
  merger: 'Merger',
  review: 'Merger review',
  equilibria: 'All equilibria',
}

export const OUTCOME_WORDS: Record<Outcome, string> = {
  price: 'Price',
  quantity: 'Output',
  hhi: 'HHI',
  welfare: 'Welfare',
}

export const isStudy = (entry: Entry): entry is Entry & { kind: StudyKind } => entry.method === null

export const placeOf = (entry: Entry): Place => ({ screen: isStudy(entry) ? 'study' : 'run', id: entry.id })

export function verdictWords(entry: Entry): string {
  const { verdict, kind, verified, points } = entry
  if (!verdict) return 'Running'
  if (isStudy(entry))
    return points ? `${formatCount(verified ?? 0)} of ${formatCount(points)} verified` : 'No points'
  const words = kindNamed(kind)?.words
  if (!words || verdict === 'unproven') return 'Unproven'
  return verdict === 'equilibrium' ? words.verified : words.refuted
}

/** Empty for what ended as it should. */
export const endingWords = ({ stop }: Entry) =>
  !stop || stop === 'completed' || stop === 'converged' ? '' : STOP_WORDS[stop]

export const methodWords = (entry: Entry) =>
  isStudy(entry) ? STUDY_WORDS[entry.kind] : capitalised(entry.method ?? '')

export const countedEntries = (count: number) => (count === 1 ? '1 entry' : `${formatCount(count)} entries`)

export function formatBytes(bytes: number): string {
  const power = Math.min(3, Math.max(1, Math.floor(Math.log10(bytes) / 3)))
  const size = bytes / 1000 ** power
  return `${size.toFixed(size < 10 && power > 1 ? 1 : 0)} ${['kB', 'MB', 'GB'][power - 1]}`
}

export function agreementWords({ agreement, sameVersions }: RerunOutcome): string {
  if (!agreement) return 'The new run could not be stored, so its iterates were not compared.'
  const { identical, parted } = agreement
  if (!parted) return `The ${counted(identical, 'iterate')} that both runs have are the same to the bit.`
  const why = sameVersions ? '' : ' The first run came from another version, runtime or platform.'
  return `The iterates differ from iteration ${formatCount(identical)} on.${why}`
}
