import { z } from 'zod'
import { capitalised } from '../../report/capitals.ts'
import { type Competition, refuseSetting } from './observations.ts'

export const DEMANDS = ['logit', 'ces', 'pcaids', 'linear', 'isoelastic'] as const
export type DemandName = (typeof DEMANDS)[number]

/** What is known of the market as a whole, and the forms to fit. */
export const factsSchema = z
  .strictObject({
    demand: z.enum(DEMANDS),
    competition: z.enum(['quantity', 'price']),
    /** For rows that have none of their own. */
    price: z.number(),
    /** Of the market's total, with either sign. */
    elasticity: z.number(),
    /** The total, where the table has only shares. */
    quantity: z.number(),
    cost: z.enum(['constant', 'rising']),
    outsideShare: z.number(),
    /** Estimates from elsewhere. */
    priceSensitivity: z.number(),
    substitution: z.number(),
    nesting: z.number(),
    /** By product, with either sign. */
    ownElasticity: z.record(z.string(), z.number()),
  })
  .partial()

export type MarketFacts = z.infer<typeof factsSchema>

export const DEMAND_WORDS: Record<DemandName, string> = {
  logit: 'logit',
  ces: 'CES',
  pcaids: 'PCAIDS',
  linear: 'linear',
  isoelastic: 'isoelastic',
}

export function competitionOf({ demand = 'linear', competition }: MarketFacts): Competition {
  const usual = demand === 'linear' || demand === 'isoelastic' ? 'quantity' : 'price'
  if (demand !== 'linear' && (competition ?? usual) !== usual) {
    const cause = `${DEMAND_WORDS[demand]} demand is fitted for firms that set ${usual === 'price' ? 'prices' : 'quantities'}.`
    refuseSetting('competition', capitalised(cause), 'Leave it out, or choose another demand.')
  }
  return competition ?? usual
}

const OF_LOGIT = ['outsideShare', 'priceSensitivity', 'nesting', 'ownElasticity'] as const
const OWN_FACTS = {
  quantity: ['cost'],
  logit: OF_LOGIT,
  linear: OF_LOGIT,
  ces: ['outsideShare', 'substitution', 'nesting', 'ownElasticity'],
  pcaids: ['ownElasticity'],
} as const satisfies Record<string, readonly (keyof MarketFacts)[]>

/** Those that were given, and that this system has no use for. */
export function idleFacts(facts: MarketFacts): (keyof MarketFacts)[] {
  const { demand = 'linear' } = facts
  const used: readonly string[] =
    OWN_FACTS[demand === 'isoelastic' || competitionOf(facts) === 'quantity' ? 'quantity' : demand]
  const isGiven = (key: keyof MarketFacts) => facts[key] !== undefined && facts[key] !== 'constant'
  return [...new Set(Object.values(OWN_FACTS).flat())].filter((key) => isGiven(key) && !used.includes(key))
}

const RANGES: [key: keyof MarketFacts, words: string, fits: (value: number) => boolean, remedy: string][] = [
  ['price', 'The price is not a number above 0', (value) => value > 0, 'Write it like 1250.5.'],
  ['quantity', 'The quantity is not a number above 0', (value) => value > 0, 'Write it like 1250.5.'],
  [
    'elasticity',
    'The elasticity is 0, or not a number',
    (value) => value !== 0,
    'Write it like 1.2 or -1.2.',
  ],
  [
    'outsideShare',
    'The outside share is not from 0 up to 1',
    (value) => value >= 0 && value < 1,
    'Write it like 0.3 or 30%.',
  ],
  ['nesting', 'The nesting is not from 0 up to 1', (value) => value >= 0 && value < 1, 'Write it like 0.5.'],
  [
    'priceSensitivity',
    'The price sensitivity is 0, or not a number',
    (value) => value !== 0,
    'Write it like 0.1 or -0.1.',
  ],
  ['substitution', 'The elasticity of substitution is not above 1', (value) => value > 1, 'Write it like 4.'],
]

export function checkFacts(facts: MarketFacts): void {
  for (const [key, words, fits, remedy] of RANGES) {
    const value = facts[key]
    if (value !== undefined && !(typeof value === 'number' && Number.isFinite(value) && fits(value)))
      refuseSetting(key, `${words}.`, remedy)
  }
}
