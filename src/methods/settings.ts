import { z } from 'zod'
import { checkOptions } from '../input/options.ts'
import { METHOD_LIST } from './list.ts'

export type MethodName = keyof typeof METHOD_LIST
export const METHODS = Object.keys(METHOD_LIST) as MethodName[]

export const DEFAULT_MAX_ITERATIONS = 100_000

const positive = z.number('Enter a number above 0.').positive('Enter a number above 0.')
/** The price of a withdrawn product is infinite, which JSON holds as null. */
const entry = z
  .union([z.number(), z.literal(Infinity), z.null()], 'Enter numbers only.')
  .transform((value): number => value ?? Infinity)
const point = z.array(entry).min(1, 'Enter one number, or one for each variable.')

/** How to run a model. A setting that is left out takes its default. */
export const settingsSchema = z.strictObject({
  method: z.enum(METHODS, `Choose one of ${METHODS.join(', ')}.`).optional(),
  /** λ: constant for `fixed` and `paper`, the first step for `adaptive`. */
  step: positive.optional(),
  /** α, for `paper`. */
  alpha: positive.optional(),
  /** x¹. One number serves all variables. */
  start: point.optional(),
  /** z⁰; the start by default. */
  anchor: point.optional(),
  tolerance: positive.optional(),
  maxIterations: z.int('Enter a whole number.').min(0, 'Enter a whole number from 0 up.').optional(),
  /** In seconds. */
  timeLimit: positive.optional(),
})

export type Settings = z.infer<typeof settingsSchema>

export const checkSettings = (settings: unknown): Settings => checkOptions(settingsSchema, settings, 'solver')
