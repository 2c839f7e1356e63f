import { z } from 'zod'
import { parseJson } from './json.ts'
import { childOf, InputError, placeOf, refuse, type Mistake, type Path } from './mistake.ts'
import { FORMAT, modelSchema, type Model } from './schema.ts'
import { chooseAmong } from './suggest.ts'
import { decodeText } from './text.ts'

const MOST_MISTAKES = 50
const SYNONYMS = new Map([
  ['capacity', 'max'],
  ['demand', 'price'],
  ['params', 'parameters'],
  ['centre', 'center'],
])
const KINDS: Partial<Record<string, string>> = {
  string: 'text in double quotes',
  array: 'a list in square brackets',
  object: 'an object in curly brackets',
  record: 'an object in curly brackets',
}

export function readModel(bytes: Uint8Array): Model {
  return checkModel(parseJson(decodeText(bytes)))
}

export function writeModel(model: Model): string {
  const { $schema, format, kind, name, notes, ...rest } = model
  return `${JSON.stringify({ $schema, format, kind, name, notes, ...rest }, null, 2)}\n`
}

/** Checks the shape of a model. Its formulas are checked when it is prepared. */
export function checkModel(value: unknown): Model {
  const format = childOf(value, 'format')
  if (typeof format === 'number' && format > FORMAT) {
    const cause = `The model has format ${format}, which is newer than this version reads (${FORMAT}).`
    refuse(['format'], cause, 'Update Oligopoly Workbench.')
  }
  const parsed = modelSchema.safeParse(value)
  if (parsed.success) return parsed.data
  throw new InputError(
    parsed.error.issues.slice(0, MOST_MISTAKES).flatMap((issue) => mistakesOf(issue, value)),
  )
}

function mistakesOf(issue: z.core.$ZodIssue, model: unknown): Mistake[] {
  const path = issue.path.filter((key) => typeof key !== 'symbol')
  const at = (keys: Path, cause: string, remedy: string): Mistake => ({
    path: keys,
    place: placeOf(model, keys),
    cause,
    remedy,
  })
  if (issue.code === 'unrecognized_keys') {
    const known = keysAt(childOf(model, 'kind'), path)
    return issue.keys.map((key) =>
      at([...path, key], `"${key}" is not a known key.`, chooseAmong(meant(key, known), known)),
    )
  }
  if (issue.code === 'too_small') return [at(path, 'The list is empty.', 'Add at least one entry.')]
  if (issue.code === 'custom') return [at(path, issue.message, 'Type one.')]
  const isMissing = path.reduce(childOf, model) === undefined
  return [
    at(path, isMissing ? 'This is missing.' : 'This value does not fit here.', `Give ${expected(issue)}.`),
  ]
}

function meant(key: string, known: string[]): string {
  const synonym = SYNONYMS.get(key.toLowerCase())
  return synonym && known.includes(synonym) ? synonym : key
}

function expected(issue: z.core.$ZodIssue): string {
  const key = issue.path.length === 1 ? issue.path[0] : null
  if (key === 'kind') return '"market" or "inequality"'
  if (key === 'format') return `the number ${FORMAT}`
  return (
    (issue.code === 'invalid_type' ? KINDS[issue.expected] : null) ??
    'a finite number, or a formula in quotes'
  )
}

function keysAt(kind: unknown, path: Path): string[] {
  let schema: unknown = modelSchema.options.find((option) => option.shape.kind.value === kind)
  for (const key of path) {
    schema = schema instanceof z.ZodArray ? schema.element : childOf(childOf(schema, 'shape'), key)
    if (schema instanceof z.ZodOptional) schema = schema.unwrap()
  }
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : []
}
