import { type Bounds, leastSquares, rankAt, type Residuals } from '../../../maths/least-squares.ts'
import { brief, mistakeAt, refuseAny, refuseSetting } from '../observations.ts'
import type { Product } from './products.ts'
import type { Estimates, Implications, System } from './systems.ts'

type Unknown = keyof Estimates

/** A figure that the fit tries to match. */
export interface Moment {
  kind: 'margin' | 'own elasticity' | 'elasticity'
  observed: number
  of: (implied: Implications) => number
}

export interface Estimation {
  estimates: Estimates
  /** Those that were fitted, and not given. */
  unknowns: Unknown[]
  moments: Moment[]
  notes: string[]
}

/** The response is sought by its logarithm. The first start is also where identification is judged. */
const SEARCH: Record<Unknown, Bounds & { starts: number[] }> = {
  response: { lo: -14, hi: 14, starts: [1.3] },
  outsideShare: { lo: 0, hi: 0.9999, starts: [0.37, 0.85] },
  nesting: { lo: 0, hi: 0.99, starts: [0.29, 0.8] },
}
/** A sum of squared ratios below this is a perfect fit. */
const EXACT = 1e-16

export function momentsOf(products: Product[], elasticity: number | undefined): Moment[] {
  const ofProducts = products.flatMap((product, j): Moment[] => {
    const { margin, ownElasticity, isFringe, atCapacity } = product
    const isTelling = margin !== undefined && !isFringe && !atCapacity
    if (isTelling && margin === 0)
      refuseAny([
        mistakeAt(product, 'A margin of 0 implies infinitely elastic demand.', 'Give one above 0, or none.'),
      ])
    return [
      ...(isTelling
        ? [{ kind: 'margin', observed: margin, of: ({ margins }) => margins[j] } satisfies Moment]
        : []),
      ...(ownElasticity
        ? [
            {
              kind: 'own elasticity',
              observed: ownElasticity,
              of: (implied) => implied.ownElasticity(j),
            } satisfies Moment,
          ]
        : []),
    ]
  })
  if (elasticity === undefined) return ofProducts
  return [
    ...ofProducts,
    { kind: 'elasticity', observed: elasticity, of: (implied) => implied.marketElasticity },
  ]
}

class Problem {
  readonly unknowns: Unknown[]
  readonly residuals: Residuals
  readonly #known: Partial<Estimates>

  constructor(system: System, moments: Moment[], known: Partial<Estimates>) {
    this.#known = known
    this.unknowns = (Object.keys(SEARCH) as Unknown[]).filter((key) => known[key] === undefined)
    this.residuals = (point) => {
      const implied = system(this.estimatesAt(point))
      // A figure below zero may be met just past a bound, and counts as far off.
      return moments.map(({ observed, of }) => Math.log(Math.max(of(implied), 1e-300) / observed))
    }
  }

  estimatesAt(point: number[]): Estimates {
    const sought = this.unknowns.map((key, i) => [key, key === 'response' ? Math.exp(point[i]) : point[i]])
    return { ...this.#known, ...Object.fromEntries(sought) } as Estimates
  }

  /** How many more figures it takes to fix the unknowns. */
  get lacking(): number {
    return (
      this.unknowns.length -
      rankAt(
        this.residuals,
        this.unknowns.map((key) => SEARCH[key].starts[0]),
      )
    )
  }

  /** The best first. */
  fits(): { point: number[]; sum: number }[] {
    const starts = this.unknowns.reduce<number[][]>(
      (points, key) => points.flatMap((point) => SEARCH[key].starts.map((start) => [...point, start])),
      [[]],
    )
    const bounds = this.unknowns.map((key) => SEARCH[key])
    return starts.map((start) => leastSquares(this.residuals, start, bounds)).sort((a, b) => a.sum - b.sum)
  }
}

/** Names what is missing: for each unknown in turn, whether knowing it would bring the model nearer to being identified. */
function refuseUnidentified(
  system: System,
  moments: Moment[],
  known: Partial<Estimates>,
  demand: string,
): never {
  const missing: Unknown[] = []
  let supposed = known
  for (const key of ['nesting', 'outsideShare', 'response'] as const) {
    const next = { ...supposed, [key]: SEARCH[key].starts[0] }
    if (
      known[key] !== undefined ||
      new Problem(system, moments, next).lacking === new Problem(system, moments, supposed).lacking
    )
      continue
    missing.unshift(key)
    supposed = next
  }
  const hasElasticity = moments.some(({ kind }) => kind === 'elasticity')
  const words = {
    response: ['a margin', 'Give the margin or the own elasticity of one product.'],
    outsideShare: [
      'the outside share',
      `Give the outside share${hasElasticity ? '' : ", or the market's elasticity"}.`,
    ],
    nesting: ['the nesting', 'Give the nesting, or the margin of another owner or nest.'],
  }
  const figures = new Intl.ListFormat('en-GB').format(missing.map((key) => words[key][0]))
  refuseSetting(
    missing[0] === 'response' ? 'ownElasticity' : missing[0],
    `The data under-identify ${demand} demand: ${figures} ${missing.length > 1 ? 'are' : 'is'} missing.`,
    missing.map((key) => words[key][1]).join(' '),
  )
}

function checkInside(
  problem: Problem,
  { point, sum }: { point: number[]; sum: number },
  demand: string,
  notes: string[],
): void {
  problem.unknowns.forEach((key, i) => {
    const isLow = point[i] <= SEARCH[key].lo + (key === 'response' ? 4 : 0)
    if (sum < EXACT || (!isLow && point[i] < SEARCH[key].hi - (key === 'response' ? 4 : 0))) return
    if (key === 'nesting' && isLow)
      notes.push('The data would have the nesting below 0, so it is 0 and the nests have no effect.')
    else if (key === 'response') {
      const cause = `No ${demand} demand fits these figures: they imply ${isLow ? 'buyers who hardly mind the price' : 'perfect substitutes'}.`
      refuseSetting('elasticity', cause, "Check the margins, and the market's elasticity.")
    } else {
      const words = key === 'nesting' ? 'nesting' : 'outside share'
      refuseSetting(
        key,
        `No ${words} between 0 and 1 fits these figures under ${demand} demand.`,
        `Give the ${words}, or check the margins and the elasticity.`,
      )
    }
  })
}

/** Fits what is not known by least squares, in the logarithm of fitted over observed. Throws an InputError if the data do not fix it. */
export function estimate(
  system: System,
  moments: Moment[],
  known: Partial<Estimates>,
  demand: string,
): Estimation {
  const problem = new Problem(system, moments, known)
  if (problem.lacking > 0) refuseUnidentified(system, moments, known, demand)
  const [best, ...others] = problem.fits()
  const notes: string[] = []
  checkInside(problem, best, demand, notes)
  const rival = others.find(
    ({ point, sum }) => sum < EXACT && point.some((x, i) => Math.abs(x - best.point[i]) > 1e-4),
  )
  if (rival) {
    const { outsideShare, nesting } = problem.estimatesAt(rival.point)
    notes.push(
      `An outside share of ${brief(outsideShare)} and a nesting of ${brief(nesting)} fit as well. Give one of the two to choose.`,
    )
  }
  return { estimates: problem.estimatesAt(best.point), unknowns: problem.unknowns, moments, notes }
}
