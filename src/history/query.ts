/** What may be asked of the history. It loads no SQLite, so that the window's main process can check requests. */
import { z } from 'zod'

const OUTCOMES = ['price', 'quantity', 'hhi', 'welfare'] as const
const SORT_KEYS = [
  'date',
  'id',
  'name',
  'modelName',
  'method',
  'verdict',
  'tags',
  'starred',
  'iterations',
  'bytes',
  ...OUTCOMES,
] as const

/** An entry must meet every condition that is given. */
export const querySchema = z
  .strictObject({
    /** Each word must occur in the name, the model's name, a tag or the note, or be the id. */
    text: z.string(),
    model: z.string(),
    /** A method, or a kind of study followed by the word: `paper study`. */
    method: z.string(),
    verdict: z.string(),
    tag: z.string(),
    starred: z.boolean(),
    /** Instants in ISO 8601, in UTC. */
    from: z.iso.datetime(),
    before: z.iso.datetime(),
    outcome: z.strictObject({
      name: z.enum(OUTCOMES),
      min: z.number().optional(),
      max: z.number().optional(),
    }),
    /** Looks in the bin instead. */
    deleted: z.boolean(),
    sort: z.enum(SORT_KEYS),
    ascending: z.boolean(),
  })
  .partial()

export const labelChangeSchema = z
  .strictObject({
    name: z.string(),
    note: z.string(),
    starred: z.boolean(),
    addTag: z.string(),
    removeTag: z.string(),
  })
  .partial()

export type Query = z.infer<typeof querySchema>
export type Outcome = (typeof OUTCOMES)[number]
export type SortKey = (typeof SORT_KEYS)[number]
export type LabelChange = z.infer<typeof labelChangeSchema>
