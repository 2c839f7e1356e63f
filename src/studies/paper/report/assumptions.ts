/** The paper's assumptions in words, each with its status and its evidence. */
import type { Interval } from '../../../maths/formula/interval.ts'
import { PHI } from '../../../methods/golden-ratio.ts'
import type { PaperParameters } from '../../../methods/paper.ts'
import { formatBriefly as brief } from '../../../report/numbers.ts'
import { tableOf, type Table } from '../../../report/tables.ts'
import type { Audit } from '../assumptions/audit.ts'
import type { Break, Continuity } from '../assumptions/continuity.ts'
import type { Cover } from '../assumptions/existence.ts'
import type { Trial } from '../assumptions/monotonicity.ts'
import type { Violation } from '../assumptions/prox-condition.ts'
import type { CostFinding } from '../assumptions/prox-convexity.ts'
import { common, ANY_ALPHA, isEmpty, statusOfAll, type Status } from './evidence.ts'

const MOST_ENTRIES = 6

export const STATUS_WORDS: Record<Status, string> = {
  holds: 'holds',
  fails: 'fails',
  'not-refuted': 'not refuted',
}

export interface Assumption {
  id: 'A1' | 'A2' | 'A2-run' | 'A3' | 'A4' | '3.12' | 'step'
  title: string
  status: Status
  /** The proof, the witness, or what was tried. */
  evidence: string
  /** The witness as data, where it fails. */
  witness: object | null
}

/** The α that satisfy (2.8). A `max` of null is no limit, and a `min` of 0 is not itself in the range. */
export interface AlphaRange {
  alphas: { min: number; max: number | null } | null
  /** If not, α outside the range is refuted, but α inside it is not proved. */
  isExact: boolean
}

export interface Assumptions extends PaperParameters {
  /** The multiple of h whose prox the method takes: λα. */
  weight: number
  /** Null where T has no Lipschitz constant. */
  lipschitz: { value: number; isExact: boolean } | null
  assumptions: Assumption[]
  costs: (AlphaRange & Pick<CostFinding, 'name' | 'isConvex' | 'status' | 'witness'>)[]
  /** The α that serve all costs. */
  allCosts: AlphaRange
  notes: string[]
}

type Verdict = Pick<Assumption, 'status' | 'evidence' | 'witness'>

const holds = (evidence: string): Verdict => ({ status: 'holds', evidence, witness: null })
const fails = (evidence: string, witness: object): Verdict => ({ status: 'fails', evidence, witness })
const notRefuted = (evidence: string): Verdict => ({ status: 'not-refuted', evidence, witness: null })

function pointText(point: ArrayLike<number>): string {
  const entries = Array.from(point)
    .slice(0, MOST_ENTRIES)
    .map((value) => brief(value))
  return point.length === 1
    ? entries[0]
    : `(${entries.join(', ')}${point.length > MOST_ENTRIES ? ', …' : ''})`
}

function breakText(witness: Break): string {
  const point = pointText(witness.point)
  if (witness.kind === 'steepens')
    return `From ${point}, the entry of T for ${witness.entry} grows steeper without limit as ${witness.along} moves.`
  return witness.kind === 'jump' ? `T jumps at ${point}.` : `T has no finite value at ${point}, a point of K.`
}

export function describeContinuity({
  isProved,
  isAffine,
  witness,
  lipschitz,
  bound,
  tried,
}: Continuity): Assumption {
  const about = { id: 'A1', title: 'A1: T is Lipschitz on K' } as const
  const value = brief(lipschitz.value)
  if (witness) return { ...about, ...fails(breakText(witness), witness) }
  if (lipschitz.isExact)
    return { ...about, ...holds(`T is linear, and L = ${value} exactly: the norm of its matrix.`) }
  if (isAffine) return { ...about, ...holds(`T is linear. L is estimated at ${value}, by power iteration.`) }
  const estimate = `L is estimated at ${value}, the steepest slope at ${tried} points of K`
  if (!isProved) return { ...about, ...notRefuted(`${estimate}. T may be steeper elsewhere.`) }
  const most = bound < Infinity ? `, and is at most ${brief(bound)}` : ''
  return { ...about, ...holds(`Interval arithmetic bounds the slopes of T on all of K. ${estimate}${most}.`) }
}

export function alphaRangeOf(range: Interval, isExact: boolean): AlphaRange {
  // The ends were widened to allow for rounding.
  const [min, max] = [range.lo, range.hi].map((end) => Number(end.toPrecision(7)))
  if (isEmpty(range)) return { alphas: null, isExact: true }
  return { alphas: { min, max: max < Infinity ? max : null }, isExact }
}

export function commonRangeOf(costs: CostFinding[]): AlphaRange {
  return alphaRangeOf(
    costs.map(({ range }) => range).reduce(common, ANY_ALPHA),
    costs.every(({ isExact }) => isExact),
  )
}

function rangeText({ alphas }: AlphaRange): string {
  if (!alphas) return 'none'
  const { min, max } = alphas
  if (min === max) return `α = ${brief(min)}`
  if (max === null) return min > 0 ? `α ≥ ${brief(min)}` : 'every α > 0'
  return `${min > 0 ? `${brief(min)} ≤` : '0 <'} α ≤ ${brief(max)}`
}

function violationText({ argument, prox, point, excess }: Violation): string {
  if (prox.length === 0) return `z = ${pointText(argument)} has no prox`
  return `z = ${pointText(argument)} has the prox ${pointText(prox)}, and (2.8) fails by ${brief(excess)} at x = ${pointText(point)}`
}

export function describeProxConvexity(costs: CostFinding[], alpha: number): Assumption {
  const about = { id: 'A2', title: 'A2: h is prox-convex on K' } as const
  const range = commonRangeOf(costs)
  const shared = !range.alphas
    ? 'No one α serves all costs.'
    : `${range.isExact ? 'One α serves all costs:' : 'One α may serve all costs:'} ${rangeText(range)}.`
  const broken = costs.find(({ witness }) => witness)
  if (broken?.witness) {
    const evidence = `For ${broken.name} with α = ${brief(alpha)}, ${violationText(broken.witness)}. ${shared}`
    return { ...about, ...fails(evidence, { name: broken.name, ...broken.witness }) }
  }
  if (statusOfAll(costs.map(({ status }) => status)) === 'holds')
    return { ...about, ...holds(`(2.8) is proved with α = ${brief(alpha)} for every z in K. ${shared}`) }
  const tried = costs.reduce(
    (least, cost) => (cost.status === 'holds' ? least : Math.min(least, cost.tried)),
    Infinity,
  )
  return {
    ...about,
    ...notRefuted(
      `With α = ${brief(alpha)}, no witness was found among ${tried} or more arguments for each cost. ${shared}`,
    ),
  }
}

export function describeAudit({ status, steps, tested, firstViolation }: Audit): Assumption {
  const about = { id: 'A2-run', title: '(2.8) at the arguments of the run' } as const
  if (firstViolation) {
    const { iteration, name } = firstViolation
    const evidence = `At iteration ${iteration}, for ${name}, ${violationText(firstViolation)}. So (3.13) is not promised.`
    return { ...about, ...fails(evidence, firstViolation) }
  }
  if (steps === 0) return { ...about, ...notRefuted('The run took no step.') }
  if (status === 'holds')
    return {
      ...about,
      ...holds(`(2.8) is proved at every argument that the run gave the prox, ${steps} in all.`),
    }
  return { ...about, ...notRefuted(`No witness was found at ${tested} of the run's ${steps} arguments.`) }
}

/** `trial` is null where there is no solution to test against. */
export function describeMonotonicity(
  isMonotone: boolean,
  trial: Trial | null,
  cover: Cover | null,
): Assumption {
  const about = { id: 'A3', title: 'A3: generalized monotonicity' } as const
  if (isMonotone) return { ...about, ...holds('T is monotone on K, which is enough by Remark 3.3.') }
  if (cover) return { ...about, ...holds('It asks nothing, since there is no solution.') }
  if (!trial)
    return {
      ...about,
      ...notRefuted('T was not shown to be monotone, and no solution was found to test against.'),
    }
  const { witness, tried } = trial
  if (!witness)
    return {
      ...about,
      ...notRefuted(
        `T was not shown to be monotone. Against the solution found, (3.2) held at ${tried} points of K.`,
      ),
    }
  const evidence = `Against the solution found, the left side of (3.2) is ${brief(witness.value)} at y = ${pointText(witness.point)}.`
  return { ...about, ...fails(evidence, witness) }
}

export function describeExistence(
  solution: Float64Array | null,
  isCertain: boolean,
  cover: Cover | null,
): Assumption {
  const about = { id: 'A4', title: 'A4: a solution exists' } as const
  if (solution)
    return { ...about, ...holds(`${pointText(solution)} is a verified solution of the inequality.`) }
  if (isCertain)
    return { ...about, ...holds('None was found, but h is convex, T is continuous and K is compact.') }
  if (!cover)
    return {
      ...about,
      ...notRefuted('The automatic method found no solution of the inequality, and none was ruled out.'),
    }
  const example = `y = ${pointText(cover.refutedBy)} refutes ${pointText(cover.point)}`
  const evidence = `K splits into ${cover.cells} cells, each with a y that refutes all its points, as ${example}.`
  return { ...about, ...fails(evidence, cover) }
}

/** (3.12) and the step bound. Each is a limit on L. */
export function describeBounds(continuity: Continuity, { step, alpha }: PaperParameters): Assumption[] {
  const { lipschitz, bound, witness } = continuity
  function judge(limit: number, given: string, needed: string): Verdict {
    if (witness) return fails('No L exists, since A1 fails.', witness)
    if (bound <= limit * (1 + 1e-9))
      return holds(
        `${given}, and ${needed}${lipschitz.isExact ? '' : ` by the estimate. It holds for the bound L ≤ ${brief(bound)} too`}.`,
      )
    // An estimate is a slope that T really has, up to the error of a difference quotient.
    if (lipschitz.value > limit * (1 + (lipschitz.isExact ? 1e-9 : 1e-4)))
      return fails(`${given}, but ${needed}${lipschitz.isExact ? '' : ' at the steepest slope found'}.`, {
        lipschitz: lipschitz.value,
        limit,
      })
    return notRefuted(`${given}, and ${needed}, with L estimated.`)
  }
  const least = (2 * lipschitz.value) / PHI
  const most = least > 0 ? `φ/(2L) = ${brief(1 / least)}` : 'L = 0 allows any step'
  return [
    {
      id: '3.12',
      title: '(3.12): α ≥ 2L/φ',
      ...judge((PHI * alpha) / 2, `α = ${brief(alpha)}`, `2L/φ = ${brief(least)}`),
    },
    { id: 'step', title: 'Step bound: λ ≤ φ/(2L)', ...judge(PHI / (2 * step), `λ = ${brief(step)}`, most) },
  ]
}

export function parametersText({ step, alpha, weight }: Assumptions): string {
  const parameters = `λ = ${brief(step)} and α = ${brief(alpha)}`
  return weight === 1
    ? `Algorithm 1, with ${parameters}.`
    : `Remark 3.6, with ${parameters}: (2.8) is checked for λαh = ${brief(weight)} h, and the step bound takes the place of (3.12).`
}

export function assumptionsTable({ assumptions }: Assumptions): Table {
  return tableOf('assumptions', 'Assumptions', assumptions, [
    ['Assumption', 'text', ({ title }) => title],
    ['Status', 'text', ({ status }) => STATUS_WORDS[status]],
    ['Evidence', 'text', ({ evidence }) => evidence],
  ])
}

export function costsTable({ costs, alpha }: Assumptions): Table {
  return tableOf('costs', 'Prox-convexity of each cost', costs, [
    ['Cost', 'text', ({ name }) => name],
    ['Convex', 'text', ({ isConvex }) => (isConvex ? 'yes' : 'not shown')],
    ['α that satisfy (2.8)', 'text', (cost) => `${rangeText(cost)}${cost.isExact ? '' : ' (not refuted)'}`],
    [`With α = ${brief(alpha)}`, 'text', ({ status }) => STATUS_WORDS[status]],
  ])
}
