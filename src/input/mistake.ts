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
  excerpt?: { text: string; start: number; end: number }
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

export function describeMistake({ place, cause, remedy, excerpt }: Mistake): string {
  const sentence = `${place ? `${place}: ` : ''}${cause} ${remedy}`
  if (!excerpt) return sentence
  const pointer = ' '.repeat(excerpt.start) + '^'.repeat(Math.max(1, excerpt.end - excerpt.start))
  return `${sentence}\n    ${excerpt.text}\n    ${pointer}`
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
