import { FormulaError } from './error.ts'
import { namesIn, type Tree } from './tree.ts'

/** What a heading such as `MC =` says that its formula gives. */
export type Subject = 'price' | 'demand' | 'cost' | 'marginal cost' | 'average cost' | 'unspecified'

export interface Heading {
  subject: Subject
  name: string
  /** `x` in `C(x) =`. */
  argument: string | null
  /** `1` in `C1 =`. */
  subscript: string
  start: number
  end: number
  /** Where the formula itself begins. */
  length: number
}

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\d_₀-₉]*`
const HEADING = new RegExp(
  String.raw`^(\s*)(${NAME})(['′’]?)\s*(?:\(\s*(${NAME}(?:\s*,\s*${NAME})*)\s*\)\s*)?=`,
  'u',
)
const named = (names: string) => new RegExp(`^(?:${names})(_\\S+|[\\d₀-₉]+|[ijdabᵢⱼ])?$`, 'iu')
const SUBJECTS: [Subject, RegExp][] = [
  ['price', named('p|price')],
  ['demand', named('q|d|demand')],
  ['cost', named('t?c|cost|t?vc')],
  ['marginal cost', named('mc')],
  ['average cost', named('a[tv]?c')],
  ['unspecified', named('h|t|f|fc')],
]

/** A leading `P =`, `C(q) =` or `MC = AC =`. Throws for one that names no known function. */
export function headingOf(text: string): Heading | null {
  const match = HEADING.exec(text)
  if (!match) return null
  const [whole, space, name, prime] = match
  const argument = match.at(4) ?? null
  const place = { start: space.length, end: space.length + name.length }
  const [known, pattern] = SUBJECTS.find(([, names]) => names.test(name)) ?? []
  const subject = prime
    ? known === 'cost' && 'marginal cost'
    : (known ?? (/^p$/i.test(argument ?? '') && 'demand'))
  if (!subject) {
    const remedy =
      'Give a price as P = …, a demand as Q = …, a total cost as C = …, or a marginal cost as MC = ….'
    throw new FormulaError(place, `This is a formula for ${name}${prime}.`, remedy)
  }
  if (argument?.includes(',')) {
    const remedy = "Write a price in the total Q, and a cost in the firm's own output q."
    throw new FormulaError({ ...place, end: whole.length - 1 }, 'A heading names one variable.', remedy)
  }
  const second = /^\s*(M|A[TV]?)C\s*=/i.exec(subject.endsWith(' cost') ? text.slice(whole.length) : '')
  const subscript = pattern?.exec(name)?.[1] ?? ''
  return { subject, name, argument, subscript, ...place, length: whole.length + (second?.[0].length ?? 0) }
}

/** The formula without its heading, so that it can stand inside another. */
export const withoutHeading = (text: string) => text.slice(headingOf(text)?.length).trim()

const bare = (subscript: string) => subscript.normalize('NFKC').replace('_', '')

/** The name that the heading makes the variable. A formula in the usual letter keeps that one. */
function variableOf({ subject, argument, subscript }: Heading, names: string[]): string | undefined {
  if (subject === 'demand') return argument ?? (names.includes('P') ? 'P' : 'p')
  if (subject === 'unspecified')
    return argument && 'xyz'.includes(argument) && !names.includes('q') && !names.includes('Q')
      ? argument
      : undefined
  const usual = subject === 'price' ? ['Q'] : ['q', 'x']
  if (usual.some((name) => name !== argument && names.includes(name))) return undefined
  if (argument) return argument
  if (subject === 'price') return 'q'
  return subscript
    ? names.find((name) => name[0] === 'q' && bare(name.slice(1)) === bare(subscript))
    : undefined
}

function marked(tree: Tree, test: (name: string, market: string | null) => boolean): Tree {
  if (tree.kind === 'apply')
    return { ...tree, operands: tree.operands.map((operand) => marked(operand, test)) }
  return tree.kind === 'name' && test(tree.name, tree.market) ? { ...tree, isArgument: true } : tree
}

/** Marks the variable that the heading names, which is then no parameter. */
export function withArgument(tree: Tree, heading: Heading): Tree {
  // Q[Tea] is another market's total, and says nothing of this one's letter.
  const own = namesIn(marked(tree, (_, market) => market !== null))
  const variable = variableOf(heading, own)
  return marked(tree, (name, market) => name === variable && market === null)
}
