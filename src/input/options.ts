import type { z } from 'zod'
import { InputError } from './mistake.ts'

/** Checks options that a program or a file gave. A mistake's place is `root.option`, and the schema words its remedy. */
export function checkOptions<Options>(schema: z.ZodType<Options>, options: unknown, root: string): Options {
  const parsed = schema.safeParse(options)
  if (parsed.success) return parsed.data
  throw new InputError(
    parsed.error.issues.map(({ path, message }) => {
      const keys = [root, ...path.slice(0, 1).map(String)]
      return { path: keys, place: keys.join('.'), cause: 'This setting is not valid.', remedy: message }
    }),
  )
}
