import { z } from 'zod'

export const FORMAT = 1

export const name = z.string().refine((text) => text.trim() !== '', 'The name is empty.')
export const amount = z.union([z.number(), z.string()]).meta({
  id: 'amount',
  description: 'A number, or a formula of parameters',
})
export const formula = (description: string) => z.union([z.string(), z.number()]).describe(description)
export const parameters = z.record(z.string(), amount)

export const header = {
  $schema: z.string().optional(),
  format: z.literal(FORMAT),
  name,
  notes: z.string().optional(),
  units: z
    .strictObject({ money: z.string().optional(), quantity: z.string().optional() })
    .optional()
    .describe('Labels for tables and charts. Nothing is converted.'),
  parameters: parameters.optional(),
}

/** On a model they hold for every row that has none of its own. */
export const costFields = {
  cost: formula('Total cost: a formula of the output q').optional(),
  marginalCost: formula('In place of cost: the cost of one more unit, a formula of q').optional(),
  fixedCost: amount.optional(),
}

export type Amount = z.infer<typeof amount>

export type Costs = Partial<Record<keyof typeof costFields, Amount>>

/** What the rows of every kind may have: a firm, a product or a variable. */
export interface Row extends Costs {
  name: string
  owner?: string
  copies?: Amount
  fringe?: boolean
  parameters?: Record<string, Amount>
  min?: Amount
  max?: Amount
  conduct?: Amount
  sells?: Record<string, Amount>
}

export const ownerOf = ({ name, owner = name }: Row): string => owner.trim()
