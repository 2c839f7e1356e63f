export type Path = readonly (string | number)[]

/** One thing wrong with the user's input. Plain data, so that it can cross between processes. */
export interface Mistake {
  /** Keys from the root of the model, or from `solver` for a run's settings. Empty for a whole file. */
  path: Path
  /** The place in words: `firms[B].max`, or `line 3, column 7`. */
  place: string
  cause: string
  remedy: string
  /** The offending characters of a formula or of a line of the file. */
  excerpt?: Excerpt
}

export interface Excerpt {
  text: string
  start: number
  end: number
}

/** Bad input, as opposed to a failure of the disk or of the program. */
export class InputError extends Error {
  override readonly name = 'InputError'
  readonly mistakes: readonly Mistake[]

  constructor(mistakes: readonly Mistake[]) {
    super(mistakes.map(describeMistake).join('\n'))
    this.mistakes = mistakes
  }
}

/** So many characters on either side of a fault are shown. */
const CONTEXT = 40

/** A long line is cut to the place of the fault, with … for what is left out. */
export function shortened({ text, start, end }: Excerpt): Excerpt {
  if (text.length <= 3 * CONTEXT) return { text, start, end }
  const [from, last] = [Math.max(0, start - CONTEXT), Math.min(end, start + CONTEXT)]
  const [before, after] = [from > 0 ? '…' : '', last + CONTEXT < text.length ? '…' : '']
  const shift = before.length - from
  return { text: before + text.slice(from, last + CONTEXT) + after, start: start + shift, end: last + shift }
}

/** A name or a formula that a message quotes may be of any length. */
const brief = (words: string) =>
  words
    .replace(/\S{200,}/g, (run) => `${run.slice(0, 80)}…${run.slice(-20)}`)
    .replace(/^(.{700}).{200,}(.{100})$/s, '$1…$2')

export function describeMistake({ place, cause, remedy, excerpt }: Mistake): string {
  const sentence = `${place ? `${brief(place)}: ` : ''}${brief(cause)} ${brief(remedy)}`
  if (!excerpt) return sentence
  const { text, start, end } = shortened(excerpt)
  return `${sentence}\n    ${text}\n    ${' '.repeat(start)}${'^'.repeat(Math.max(1, end - start))}`
}

/** Names a path as the user would: a row by its name where it has one, else by its number from 1. */
export function placeOf(root: unknown, path: Path): string {
  let place = ''
  let node = root
  for (const key of path) {
    node = childOf(node, key)
    const name = childOf(node, 'name')
    if (typeof key === 'string') place += place ? `.${key}` : key
    else place += `[${typeof name === 'string' && name.trim() ? name : key + 1}]`
  }
  return place
}

export function childOf(node: unknown, key: string | number): unknown {
  return typeof node === 'object' && node !== null && Object.hasOwn(node, key)
    ? (node as Record<string | number, unknown>)[key]
    : undefined
}

export function refuse(path: Path, cause: string, remedy: string, root?: unknown): never {
  throw new InputError([{ path, place: placeOf(root, path), cause, remedy }])
}

export function mistakesIn(attempt: () => unknown): readonly Mistake[] {
  try {
    attempt()
    return []
  } catch (error) {
    if (error instanceof InputError) return error.mistakes
    throw error
  }
}
