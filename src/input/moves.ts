/** What owners maximise and who moves first: the keys that every kind with owners shares. */
import { z } from 'zod'
import { amount, formula, name, type Amount } from './fields.ts'
import type { ModelReader } from './reader.ts'
import { chooseAmong } from './suggest.ts'

const owner = z.strictObject({
  name,
  weights: z
    .record(z.string(), amount)
    .optional()
    .describe("Other owners, to the weight on each one's profit"),
  consumerWeight: amount.optional().describe('The weight on consumer surplus'),
  leads: z.boolean().optional().describe("It chooses first, foreseeing the followers' equilibrium"),
})

const firstMove = z.strictObject({
  player: name,
  chooses: z
    .record(z.string(), z.strictObject({ min: amount, max: amount }))
    .describe('Parameters of the model'),
  maximises: formula('A formula of parameters and of the outcome, such as profit[A] or welfare'),
})

export const moveFields = { owners: z.array(owner).optional(), firstMoves: z.array(firstMove).optional() }

export type OwnerRow = z.infer<typeof owner>
export type FirstMove = z.infer<typeof firstMove>

export interface Moves {
  owners?: OwnerRow[]
  firstMoves?: FirstMove[]
}

/** Of a model of any kind. */
export const movesOf = (model: object): Moves => model

/** The same model with every owner after its own profit, and all moving at once. */
export function withoutMoves<Own extends object>(model: Own): Own {
  const { owners: _owners, firstMoves: _firstMoves, ...rest } = movesOf(model)
  return rest as Own
}

/** The same model with all moving at once. Owners keep their weights. */
export function withoutFirstStage<Own extends object>(model: Own): Own {
  const { owners, firstMoves } = movesOf(model)
  return (owners ?? firstMoves)
    ? { ...withoutMoves(model), owners: owners?.map((entry) => ({ ...entry, leads: false })) }
    : model
}

/** An owner maximises its profit, plus these weights on other owners' profits and on consumer surplus. */
export interface Motive {
  weights: [owner: number, weight: number][]
  consumerWeight: number
  leads: boolean
}

export const hasWeights = (motive?: Motive): boolean =>
  motive !== undefined && (motive.weights.length > 0 || motive.consumerWeight !== 0)

/** By each owner's place among `names`. An owner that the model does not list has no entry. */
export function readMotives(
  reader: ModelReader,
  { owners = [] }: Moves,
  names: readonly string[],
): Map<number, Motive> {
  reader.requireDistinctNames('owners', owners)
  const placeOf = (typed: string, path: (string | number)[]): number => {
    const place = names.indexOf(typed.trim())
    if (place < 0) reader.note(path, `There is no owner "${typed}".`, chooseAmong(typed, names))
    return place
  }
  const motives = new Map<number, Motive>()
  owners.forEach(({ name, weights = {}, consumerWeight = 0, leads = false }, k) => {
    const own = placeOf(name, ['owners', k, 'name'])
    const read = Object.entries(weights).map(([other, weight]): [number, number] => {
      const path = ['owners', k, 'weights', other]
      if (other.trim() === name.trim())
        reader.note(path, 'The weight on its own profit is always 1.', 'Remove this entry.')
      return [placeOf(other, path), reader.amount(weight, path)]
    })
    const onConsumers = reader.amount(consumerWeight, ['owners', k, 'consumerWeight'])
    motives.set(own, {
      weights: read.filter(([, weight]) => weight !== 0),
      consumerWeight: onConsumers,
      leads,
    })
  })
  return motives
}

/** All of these keys that may read a parameter. */
export function moveAmounts({ owners = [], firstMoves = [] }: Moves): (Amount | undefined)[] {
  return [
    ...owners.flatMap(({ weights = {}, consumerWeight }) => [...Object.values(weights), consumerWeight]),
    ...firstMoves.flatMap(({ chooses, maximises }) => [
      maximises,
      ...Object.values(chooses).flatMap(({ min, max }) => [min, max]),
    ]),
  ]
}

/** What a path such as `owners[A].weights[B]` may set. */
export const OWNER_FIELDS = ['weights', 'consumerWeight']

/** The names of the outcome that `maximises` may read. */
export const OUTCOME_NAMES = [
  'profit',
  'output',
  'price',
  'quantity',
  'consumerSurplus',
  'producerSurplus',
  'taxRevenue',
  'welfare',
]
