import { z } from 'zod'
import { amount, formula, header, name, parameters } from '../../input/fields.ts'

const market = z.strictObject({
  name,
  price: formula("Inverse demand: a formula of Q, this market's total, and Q[Name], another's"),
  unitTax: amount.optional(),
  salesTax: amount.optional(),
})

const firm = z.strictObject({
  name,
  owner: name.optional().describe('Rows of one owner maximise their joint profit'),
  cost: formula("Total cost: a formula of q, the row's output over all markets").optional(),
  parameters: parameters.optional(),
  min: amount.optional(),
  max: amount.optional(),
  conduct: amount.optional().describe('1 is Cournot, 0 a price taker'),
  sells: z.record(z.string(), amount).optional().describe('Market name to delivery cost a unit'),
})

const sharedConstraint = z.strictObject({
  name,
  limit: amount,
  perUnit: amount.optional(),
  market: name.optional(),
})

export const marketModel = z.strictObject({
  ...header,
  kind: z.literal('market'),
  markets: z.array(market).min(1),
  cost: formula('Total cost of output q, for firms with none of their own').optional(),
  firms: z.array(firm).min(1),
  constraints: z.array(sharedConstraint).optional(),
})

export type MarketModel = z.infer<typeof marketModel>
export type FirmRow = z.infer<typeof firm>
