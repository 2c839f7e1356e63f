import { z } from 'zod'
import { InputError, type Mistake, type Path, refuse } from '../../input/mistake.ts'

export const MOST_POINTS = 50_000

/** Each distribution, with what its figures mean. */
export const DISTRIBUTIONS = {
  uniform: ['Low', 'High'],
  normal: ['Mean', 'Standard deviation'],
  lognormal: ['Median', 'Deviation of log'],
  triangular: ['Low', 'Mode', 'High'],
  integer: ['Low', 'High'],
} as const

export type Distribution = keyof typeof DISTRIBUTIONS

const name = z.string().min(1, 'Choose a parameter.')
const number = z.number('Enter a number.')
const whole = (least: number, most: number) => {
  const remedy = `Enter a whole number from ${least} to ${most.toLocaleString('en-US')}.`
  return z.int(remedy).min(least, remedy).max(most, remedy)
}

const range = z.strictObject({
  name,
  from: number,
  to: number,
  count: whole(1, MOST_POINTS),
  /** Spaces the values by a constant ratio. */
  logarithmic: z.boolean().optional(),
})

const uncertainty = z.strictObject({
  name,
  distribution: z.enum(Object.keys(DISTRIBUTIONS) as Distribution[], {
    error: `Choose one of ${Object.keys(DISTRIBUTIONS).join(', ')}.`,
  }),
  figures: z.array(number),
})

const ONE_OR_TWO = 'Vary one parameter or two.'

const designSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('sweep'), varied: z.array(range).min(1, ONE_OR_TWO).max(2, ONE_OR_TWO) }),
  z.strictObject({
    kind: z.literal('monte-carlo'),
    varied: z.array(uncertainty).min(1, 'Draw one parameter at least.'),
    draws: whole(1, MOST_POINTS),
    seed: whole(0, 2 ** 32 - 1),
  }),
])

export type Range = z.infer<typeof range>
export type Uncertainty = z.infer<typeof uncertainty>

/** Which parameters vary, and how. Each is named as a `Change` names it. */
export type Design = z.infer<typeof designSchema>

export const countsCopies = (parameter: string) => parameter.endsWith('].copies')

export function sizeOf(design: Design): number {
  return design.kind === 'sweep' ? design.varied.reduce((size, { count }) => size * count, 1) : design.draws
}

export function valuesOf({ from, to, count, logarithmic }: Range): number[] {
  const rounding = 1e-14 * Math.max(Math.abs(from), Math.abs(to))
  return Array.from({ length: count }, (_, i) => {
    if (i === 0) return from
    if (i === count - 1) return to
    const share = i / (count - 1)
    const value = logarithmic ? from * (to / from) ** share : from * (1 - share) + to * share
    // So that tenths read as tenths, and zero is zero.
    return !logarithmic && Math.abs(value) < rounding ? 0 : Number(value.toPrecision(15))
  })
}

type Objection = [cause: string, remedy: string] | undefined

function objectionToRange(range: Range): Objection {
  const { from, to, count, logarithmic } = range
  if (logarithmic && !(from > 0 && to > 0))
    return ['A logarithmic range cannot reach 0.', 'Enter ends above 0.']
  if ((count === 1) !== (from === to)) {
    return count === 1
      ? ['One point cannot reach both ends.', 'Ask for two points or more.']
      : ['Both ends are the same.', 'Enter two different ends, or ask for one point.']
  }
  if (countsCopies(range.name) && !valuesOf(range).every((value) => Number.isInteger(value) && value >= 0))
    return ['Copies come in whole numbers from 0.', 'Choose whole steps, such as 1 to 10 in 10 points.']
  return undefined
}

function objectionToUncertainty({ name, distribution, figures }: Uncertainty): Objection {
  const meanings = DISTRIBUTIONS[distribution].join(', ').toLowerCase()
  if (figures.length !== DISTRIBUTIONS[distribution].length)
    return [`The ${distribution} distribution has other figures.`, `Give its ${meanings}.`]
  if (countsCopies(name) && distribution !== 'integer')
    return ['Copies come in whole numbers.', 'Choose the integer distribution.']
  if (distribution === 'normal' || distribution === 'lognormal') {
    if (distribution === 'lognormal' && figures[0] <= 0)
      return ['A lognormal value is positive.', 'Enter a median above 0.']
    return figures[1] < 0 ? ['The deviation is negative.', 'Enter a number from 0 up.'] : undefined
  }
  if (distribution === 'integer' && !figures.every(Number.isSafeInteger))
    return ['An end is not whole.', 'Enter whole numbers.']
  const ordered = figures.every((figure, i) => i === 0 || figures[i - 1] <= figure)
  return ordered ? undefined : ['The figures are out of order.', `Give its ${meanings}, smallest first.`]
}

export function designMistake(path: Path, place: string, cause: string, remedy: string): Mistake {
  return { path: ['design', ...path], place, cause, remedy }
}

/** Throws an InputError that names every mistake. It does not look at the model. */
export function checkDesign(unchecked: Design): Design {
  const parsed = designSchema.safeParse(unchecked)
  if (!parsed.success) {
    throw new InputError(
      parsed.error.issues.map(({ path, message }) => {
        const [key, row, field] = path as (string | number | undefined)[]
        const place = typeof row === 'number' ? [unchecked.varied[row].name, field].join(', ') : key
        const cause = key === 'varied' && row === undefined ? 'This many cannot vary.' : 'This is not valid.'
        return designMistake(path as Path, place === 'varied' ? '' : String(place), cause, message)
      }),
    )
  }
  const design = parsed.data
  const mistakes = design.varied.flatMap((varied, row) => {
    const objection = 'count' in varied ? objectionToRange(varied) : objectionToUncertainty(varied)
    return objection ? [designMistake(['varied', row], varied.name, ...objection)] : []
  })
  if (sizeOf(design) > MOST_POINTS) {
    const [size, most] = [sizeOf(design), MOST_POINTS].map((count) => count.toLocaleString('en-US'))
    mistakes.push(designMistake([], '', `This sweep has ${size} points.`, `Ask for ${most} at most.`))
  }
  if (mistakes.length > 0) throw new InputError(mistakes)
  return design
}

export const DEFAULT_DRAWS = 1000
export const DEFAULT_SEED = 1

/** A design as a script asks for it: a grid by `vary`, or Monte Carlo draws by `draw`. */
export interface DesignOptions {
  vary?: Range[]
  draw?: Uncertainty[]
  draws?: number
  seed?: number
}

export function designFrom({ vary, draw, draws, seed }: DesignOptions, remedy: string): Design {
  if (vary && draw) refuse([], 'A study is a grid or a set of draws, and not both.', remedy)
  if (draw)
    return { kind: 'monte-carlo', varied: draw, draws: draws ?? DEFAULT_DRAWS, seed: seed ?? DEFAULT_SEED }
  return vary ? { kind: 'sweep', varied: vary } : refuse([], 'Nothing is varied.', remedy)
}
