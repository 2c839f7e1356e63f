/** The lines of a shared file. A study is followed by its points, and a run by its chunks. */
import { z } from 'zod'
import { modelSchema } from '../../games/kinds.ts'
import { OTHER_PHASES } from '../../methods/iterate.ts'
import { METHODS, settingsSchema } from '../../methods/settings.ts'
import { STUDY_KINDS, STUDY_STOPS } from '../kinds.ts'

export const HEADER = { type: 'oligopoly-workbench-archive', version: 1 }

const count = z.int().min(0)
const figure = z.number().nullable()
const names = z.array(z.string())
const named = { name: z.string() }
const listOf = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.looseObject(shape))
const method = z.enum(METHODS)
const phase = z.enum([...METHODS.filter((name) => name !== 'auto'), ...OTHER_PHASES])

const entry = z.strictObject({
  uuid: z.uuid(),
  date: z.iso.datetime(),
  name: z.string(),
  tags: names,
  note: z.string(),
  starred: z.boolean(),
})

const point = z.strictObject({
  number: count,
  parameters: z.record(z.string(), z.union([z.number(), z.string(), z.boolean(), z.null()])),
})

/** The outline that lists and screens rely on. */
const result = z.looseObject({
  stop: z.enum(['converged', 'iteration-limit', 'time-limit', 'diverged', 'cycled', 'cancelled', 'failed']),
  verdict: z.enum(['equilibrium', 'not-equilibrium', 'unproven']),
  method,
  gap: figure,
  iterations: count,
  headline: z.string(),
  explanation: z.string(),
  warnings: names,
  seconds: z.looseObject({ prepare: z.number(), solve: z.number(), verify: z.number() }),
  point: z.array(figure),
  phases: listOf({ phase, from: count }),
  welfare: figure,
  markets: listOf({ ...named, price: figure, quantity: figure, hhi: figure }),
  firms: listOf({ ...named, sales: listOf({ market: z.string() }) }),
  products: listOf({ ...named, owner: z.string(), price: figure, quantity: figure }).optional(),
  owners: listOf(named),
  variables: listOf(named),
  constraints: listOf(named),
})

export const recordSchema = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('study'),
    entry,
    kind: z.enum(STUDY_KINDS),
    modelName: z.string(),
    stop: z.enum(STUDY_STOPS),
    size: count,
    definition: z.unknown(),
    summary: z.unknown(),
  }),
  z.strictObject({ type: z.literal('failure'), point, failure: z.string() }),
  z.strictObject({
    type: z.literal('run'),
    entry,
    /** Its place in the study before it, or null for a run on its own. */
    point: point.nullable(),
    versions: z.strictObject({ app: z.string(), runtime: z.string(), platform: z.string() }),
    model: modelSchema,
    settings: settingsSchema,
    layout: z.strictObject({ variables: names, constraints: names }),
    iterations: count,
    /** Null for a run that was interrupted. */
    result: result.nullable(),
    benchmarks: listOf({ ...named, verdict: result.shape.verdict, warnings: names, markets: listOf(named) })
      .min(1)
      .optional(),
  }),
  z.strictObject({
    type: z.literal('chunk'),
    first: count,
    phase,
    /** These four are little-endian float64, in base64. */
    steps: z.string(),
    residuals: z.string(),
    points: z.string(),
    anchors: z.string().nullable(),
  }),
  z.strictObject({ type: z.literal('end'), records: count }),
])

export type ArchiveRecord = z.infer<typeof recordSchema>
export type RecordOf<Type extends ArchiveRecord['type']> = Extract<ArchiveRecord, { type: Type }>
