import { z } from 'zod'
import { modelSchema, type Model, kindNamed, KIND_NAMES } from '../games/kinds.ts'
import { FORMAT } from '../input/fields.ts'
import { parseJson } from '../input/json.ts'
import { inMegabytes, LIMITS, requireWithinLimits } from '../input/limits.ts'
import { childOf, InputError, placeOf, refuse, type Mistake, type Path } from '../input/mistake.ts'
import { chooseAmong } from '../input/suggest.ts'
import { decodeText } from '../input/text.ts'

const MOST_MISTAKES = 50
const SYNONYMS = new Map([
  ['capacity', 'max'],
  ['mc', 'marginalCost'],
  ['count', 'copies'],
  ['n', 'copies'],
  ['params', 'parameters'],
  ['centre', 'center'],
])
const KINDS: Partial<Record<string, string>> = {
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in square brackets',
  object: 'an object in curly brackets',
  record: 'an object in curly brackets',
}

const isUint8Array = (value: object): value is Uint8Array => ArrayBuffer.isView(value)

/** Takes a file's bytes, its text, or an object of the same shape. */
export function readModel(source: Uint8Array | ArrayBuffer | string | object): Model {
  const file = source instanceof ArrayBuffer ? new Uint8Array(source) : source
  if (typeof file !== 'string' && !isUint8Array(file)) return checkModel(file)
  if (file.length > LIMITS.file.bytes) {
    const cause = `The file is larger than ${inMegabytes(LIMITS.file.bytes)}.`
    refuse([], cause, 'Check that it is a model, or group the smallest firms.')
  }
  const text = typeof file === 'string' ? file.replace(/^\ufeff+/, '') : decodeText(file)
  return checkModel(parseJson(text, requireWithinLimits))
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
  requireWithinLimits(value)
  const parsed = modelSchema.safeParse(upToMistakes(schemaOf(childOf(value, 'kind')), value))
  if (parsed.success) return parsed.data
  throw new InputError(
    parsed.error.issues.slice(0, MOST_MISTAKES).flatMap((issue) => mistakesOf(issue, value)),
  )
}

const schemaOf = (kind: unknown) => kindNamed(kind)?.schema

/** Cuts each list once it has enough mistakes: naming a million of them would take gigabytes. */
function upToMistakes(schema: unknown, value: unknown): unknown {
  if (schema instanceof z.ZodOptional) return upToMistakes(schema.unwrap(), value)
  if (typeof value !== 'object' || value === null) return value
  const keep = (entries: [string, unknown][], schemaAt: (key: string) => unknown) => {
    const kept: typeof entries = []
    let mistakes = 0
    for (const [key, entry] of entries) {
      const wanted = schemaAt(key)
      const fits = wanted instanceof z.ZodType && wanted.validate(entry)
      kept.push([key, fits ? entry : upToMistakes(wanted, entry)])
      // An unknown key counts for nothing, lest the known ones after it seem to be missing.
      if (wanted && !fits && ++mistakes === MOST_MISTAKES) break
    }
    return kept
  }
  const entries = Object.entries(value)
  if (Array.isArray(value))
    return schema instanceof z.ZodArray
      ? keep(entries, () => schema.element).map(([, entry]) => entry)
      : value
  if (schema instanceof z.ZodRecord) return Object.fromEntries(keep(entries, () => schema.valueType))
  if (schema instanceof z.ZodObject)
    return Object.fromEntries(keep(entries, (key) => childOf(schema.shape, key)))
  return value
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
    return issue.keys
      .slice(0, MOST_MISTAKES)
      .map((key) => at([...path, key], `"${key}" is not a known key.`, chooseAmong(meant(key, known), known)))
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
  if (key === 'kind')
    return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(KIND_NAMES.map((name) => `"${name}"`))
  if (key === 'format') return `the number ${FORMAT}`
  return (
    (issue.code === 'invalid_type' ? KINDS[issue.expected] : null) ??
    'a finite number, or a formula in quotes'
  )
}

function keysAt(kind: unknown, path: Path): string[] {
  let schema: unknown = schemaOf(kind)
  for (const key of path) {
    schema = schema instanceof z.ZodArray ? schema.element : childOf(childOf(schema, 'shape'), key)
    if (schema instanceof z.ZodOptional) schema = schema.unwrap()
  }
  return schema instanceof z.ZodObject ? Object.keys(schema.shape) : []
}
