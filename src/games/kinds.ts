import { z } from 'zod'
import type { Row } from '../input/fields.ts'
import { isWithinLimits } from '../input/limits.ts'
import { childOf } from '../input/mistake.ts'
import { BERTRAND } from './bertrand/bertrand.ts'
import { COURNOT } from './cournot/cournot.ts'
import { INEQUALITY } from './inequality/inequality.ts'
import type { Concentration, Good, Kind, Presentation, Seller } from './kind.ts'
import type { Assessment } from './result.ts'

/** Every kind of model. */
const LIST = [COURNOT, BERTRAND, INEQUALITY] as const

type ModelOf<Listed> = Listed extends Kind<infer Own> ? Own : never
export type Model = ModelOf<(typeof LIST)[number]>

const KINDS: readonly Kind[] = LIST
export const KIND_NAMES = KINDS.map(({ schema }) => schema.shape.kind.value)

export const modelSchema = z
  .discriminatedUnion('kind', [KINDS[0].schema, ...KINDS.slice(1).map(({ schema }) => schema)])
  .refine(isWithinLimits, 'The model is too large.') as z.ZodType<Model>

export const kindNamed = (name: unknown): Kind | undefined => KINDS.find((_, k) => KIND_NAMES[k] === name)
export const kindOf = ({ kind }: Pick<Model, 'kind'>): Kind => KINDS[KIND_NAMES.indexOf(kind)]

export const presentationOf = (result: Assessment): Presentation =>
  KINDS.find((kind) => kind.describes(result)) ?? KINDS[0]

export const goodsOf = (result: Assessment): Good[] => presentationOf(result).goods?.(result) ?? []
export const sellersOf = (result: Assessment): Seller[] => presentationOf(result).sellers?.(result) ?? []
export const concentrationOf = (result: Assessment): Concentration[] =>
  presentationOf(result).concentration?.(result) ?? []

/** What a path such as `firms[A].max` may set in each of the model's tables. */
export function fieldsOf(model: Model): [table: string, keys: string[]][] {
  const unread = kindOf(model).unreadFields?.(model) ?? []
  return Object.entries(kindOf(model).fields).map(([table, keys]) => [
    table,
    keys.filter((key) => !unread.includes(key)),
  ])
}

/** The keys that a row of the model's main table may have. */
export function rowKeysOf(model: Model): string[] {
  const { schema, rowList } = kindOf(model)
  const list = childOf(schema.shape, rowList) as z.ZodArray<z.ZodObject>
  return Object.keys(list.element.shape)
}

export const rowsOf = (model: Model): Row[] => childOf(model, kindOf(model).rowList) as Row[]
export const withRows = (model: Model, rows: Row[]): Model => ({ ...model, [kindOf(model).rowList]: rows })
