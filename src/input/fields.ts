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
  parameters: parameters.optional(),
}

export type Amount = z.infer<typeof amount>

/** What the rows of every kind may have: a firm, a product or a variable. */
export interface Row {
  name: string
  owner?: string
  cost?: Amount
  parameters?: Record<string, Amount>
  min?: Amount
  max?: Amount
  conduct?: Amount
  sells?: Record<string, Amount>
}

export const ownerOf = ({ name, owner = name }: Row): string => owner.trim()
