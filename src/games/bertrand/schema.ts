import { z } from 'zod'
import { amount, costFields, formula, header, name, parameters } from '../../input/fields.ts'
import { moveFields } from '../../input/moves.ts'

const nests = {
  nesting: amount
    .optional()
    .describe('From 0 up to 1: how much closer substitutes the products of one nest are'),
  outsideGood: z
    .boolean()
    .optional()
    .describe('Whether buyers may buy none of the products; true by default'),
}
const slopes = z.array(z.array(amount)).describe("Row j, column k: the effect of k's price on j's sales")

const consumer = z.strictObject({
  name: name.optional(),
  weight: amount.optional().describe('Weights are scaled to sum to 1'),
  priceSensitivity: amount.optional(),
  tastes: z.record(z.string(), amount).optional().describe('Product name to extra utility'),
})

const demand = z.discriminatedUnion('system', [
  z.strictObject({
    system: z.literal('logit'),
    priceSensitivity: amount.optional().describe('Utility is quality less this times the price'),
    size: amount.optional().describe('The number of potential buyers; 1 by default'),
    ...nests,
    consumers: z.array(consumer).optional(),
  }),
  z.strictObject({
    system: z.literal('ces'),
    budget: amount.optional(),
    substitution: amount.describe('The elasticity of substitution, above 1'),
    ...nests,
  }),
  z.strictObject({ system: z.literal('linear'), slopes }),
  z.strictObject({
    system: z.literal('aids'),
    slopes,
    budget: amount.optional(),
    elasticity: amount.optional().describe("Of the market's total; 1 by default"),
  }),
  z.strictObject({
    system: z.literal('formulas'),
    formula: formula(
      'Quantity as a formula of p and p[Name], for products with none of their own',
    ).optional(),
  }),
  z.strictObject({
    system: z.literal('identical'),
    formula: formula("The market's quantity as a formula of p"),
  }),
])

const product = z.strictObject({
  name,
  owner: name.optional().describe('Products of one owner maximise their joint profit'),
  ...costFields,
  parameters: parameters.optional(),
  quality: amount.optional(),
  intercept: amount.optional(),
  nest: name.optional(),
  demand: formula('Quantity as a formula of p, its own price, and p[Name]').optional(),
  minPrice: amount.optional(),
  maxPrice: amount.optional(),
  fringe: z
    .boolean()
    .optional()
    .describe('The row stands for many small products, and adds nothing to the HHI'),
  capacity: amount.optional(),
  unitTax: amount.optional(),
  salesTax: amount.optional(),
})

export const priceModel = z.strictObject({
  ...header,
  kind: z.literal('bertrand'),
  demand,
  ...costFields,
  priceTakers: z
    .boolean()
    .optional()
    .describe('Every product is priced at its marginal cost, as a benchmark'),
  products: z.array(product).min(1),
  ...moveFields,
})

export type PriceModel = z.infer<typeof priceModel>
export type ProductRow = z.infer<typeof product>
export type DemandModel = z.infer<typeof demand>
export type SystemName = DemandModel['system']
export type DemandOf<Name extends SystemName> = Extract<DemandModel, { system: Name }>
