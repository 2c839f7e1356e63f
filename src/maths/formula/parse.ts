import { FormulaError } from './error.ts'
import { headingOf, type Subject, withArgument } from './heading.ts'
import { tokenize, type Token } from './tokens.ts'
import { constant, isComparison, type Operator, type Tree } from './tree.ts'

export const LONGEST = 4000
/** These keep a formula, and its second derivative, within the stack and quick to evaluate. */
const MOST_TOKENS = 1500
const DEEPEST = 40

const ONE_ARGUMENT = new Map<string, Operator>([
  ['ln', 'ln'],
  ['log', 'ln'],
  ['exp', 'exp'],
  ['sqrt', 'sqrt'],
  ['abs', 'abs'],
])
export const FUNCTIONS = [...ONE_ARGUMENT.keys(), 'min', 'max', 'if']
/** Read as a product, these would silently mean something else. */
const FOREIGN_FUNCTION = /^(a?(sin|cos|tan)h?|log(2|10)|pow(er)?|floor|ceil|round|sign|sum|mod)$/i

const node = (operator: Operator, ...operands: Tree[]): Tree => ({ kind: 'apply', operator, operands })

/** Reads a formula as people type it, or throws a FormulaError that points at the place. */
export function parseFormula(text: string): Tree {
  if (text.length > LONGEST) {
    const place = { start: LONGEST, end: text.length }
    throw new FormulaError(place, `The formula is longer than ${LONGEST} characters.`, 'Shorten it.')
  }
  const heading = headingOf(text)
  const tree = new Parser(text, heading?.length ?? 0).formula()
  return heading ? withArgument(tree, heading) : tree
}

/** What a formula's heading says that it gives, if it has one that can be read. */
export function subjectOf(formula: string | number | undefined): Subject | undefined {
  if (typeof formula !== 'string' || formula.length > LONGEST || !formula.includes('=')) return undefined
  try {
    return headingOf(formula)?.subject
  } catch (error) {
    if (error instanceof FormulaError) return undefined
    throw error
  }
}

/** Recursive descent: sum → product → signed → power → atom. */
class Parser {
  private readonly text: string
  private readonly tokens: Token[]
  private at = 0
  private depth = 0

  constructor(text: string, start: number) {
    this.text = text
    this.tokens = tokenize(text, start)
  }

  formula(): Tree {
    if (this.tokens.length - 1 > MOST_TOKENS) {
      const place = { start: this.tokens[MOST_TOKENS].start, end: this.text.length }
      throw new FormulaError(
        place,
        `The formula has over ${MOST_TOKENS} numbers, names and signs.`,
        'Shorten it.',
      )
    }
    const tree = this.sum()
    if (this.next.kind !== 'end') throw this.unexpected()
    return tree
  }

  private sum(): Tree {
    let tree = this.product()
    for (let sign; (sign = this.accept('+', '-'));) tree = node(sign, tree, this.product())
    return tree
  }

  private product(): Tree {
    const outer = this.depth
    let tree = this.signed()
    while (this.sees('*') || this.sees('/') || this.startsFactor()) {
      this.descend()
      const operator = this.accept('*', '/')
      const start = this.next.start
      tree = node(operator ?? '*', tree, this.signed())
      if (operator === '/') this.refuseLooseFactor('/', start)
    }
    this.depth = outer
    return tree
  }

  private descend(): void {
    if (++this.depth <= DEEPEST) return
    const cause = `The formula has over ${DEEPEST} levels of brackets, powers and factors.`
    throw new FormulaError(this.next, cause, 'Simplify it.')
  }

  private signed(): Tree {
    this.descend()
    const sign = this.accept('+', '-')
    const tree = sign ? this.signed() : this.power()
    this.depth--
    return sign === '-' ? node('negate', tree) : tree
  }

  private power(): Tree {
    const base = this.atom()
    if (this.next.kind === 'superscript') return node('^', base, constant(Number(this.take().text)))
    if (!this.accept('^')) return base
    const { start, text } = this.next
    const exponent = this.signed()
    if (text !== '(') this.refuseLooseFactor('^', start)
    return node('^', base, exponent)
  }

  /** `1/2q` and `e^2q` each have two readings. */
  private refuseLooseFactor(operator: string, start: number): void {
    if (!this.startsFactor()) return
    const first = this.text.slice(start, this.next.start).trim()
    const secondStart = this.next.start
    this.power()
    const end = this.tokens[this.at - 1].end
    const second = this.text.slice(secondStart, end)
    const [before, after] = [this.text.slice(0, start), this.text.slice(end)]
    throw new FormulaError(
      { start, end },
      `It is ambiguous whether ${second} belongs ${operator === '/' ? 'under the line' : 'in the exponent'}.`,
      `Write ${before}${first}*${second}${after} or ${before}(${first}*${second})${after}.`,
    )
  }

  private atom(): Tree {
    const token = this.next
    if (this.accept('(')) return this.closed(token, this.sum())
    if (token.kind === 'name') return this.named(this.take())
    if (token.kind !== 'number') throw this.missingValue()
    const value = Number(this.take().text)
    if (!Number.isFinite(value)) throw new FormulaError(token, 'The number is too large.', 'Use other units.')
    return constant(value)
  }

  private named(token: Token): Tree {
    const { text: name, start } = token
    const isFunction = FUNCTIONS.includes(name)
    if (this.sees('(')) {
      if (isFunction) return this.call(token)
      if (FOREIGN_FUNCTION.test(name) || FUNCTIONS.includes(name.toLowerCase())) {
        const remedy = `The functions are ${FUNCTIONS.join(', ')}, in lower case.`
        throw new FormulaError(token, `There is no function ${name}.`, remedy)
      }
    } else if (isFunction && ['name', 'number'].includes(this.next.kind)) {
      throw new FormulaError(token, `${name} needs brackets.`, `Write ${name}(${this.next.text}).`)
    }
    const market = this.next.kind === 'market' ? this.take() : null
    return { kind: 'name', name, market: market?.text ?? null, start, end: (market ?? token).end }
  }

  private call(name: Token): Tree {
    const bracket = this.take()
    if (name.text === 'if') return this.closed(bracket, this.choice())
    const first = this.sum()
    const operator = ONE_ARGUMENT.get(name.text)
    if (operator) return this.closed(bracket, node(operator, first))
    const extreme = name.text === 'min' ? 'min' : 'max'
    const commas = [this.at]
    let tree = node(extreme, first, this.argument(`${extreme}(a, b)`))
    while (this.accept(',')) {
      commas.push(this.at - 1)
      tree = node(extreme, tree, this.sum())
    }
    // In max(q - 1,5, 0), the spacing shows that the first comma is no separator.
    const suspect = commas.find((at) => this.joinsDigits(at))
    if (suspect && commas.some((at) => /\s/.test(this.text[this.tokens[at].end])))
      throw this.commaInNumber(suspect)
    return this.closed(bracket, tree)
  }

  private choice(): Tree {
    const form = 'if(a <= b, then, else)'
    const left = this.sum()
    const comparison = this.take()
    if (comparison.kind !== 'symbol' || !isComparison(comparison.text)) {
      throw new FormulaError(comparison, 'The condition needs one of < <= > >=.', `Write ${form}.`)
    }
    return node(comparison.text, left, this.sum(), this.argument(form), this.argument(form))
  }

  private argument(form: string): Tree {
    if (this.accept(',')) return this.sum()
    if (!this.sees(')') && this.next.kind !== 'end') throw this.unexpected()
    throw new FormulaError(this.next, 'An argument is missing.', `Write ${form}.`)
  }

  private closed(bracket: Token, tree: Tree): Tree {
    if (this.accept(')')) return tree
    if (this.next.kind !== 'end') throw this.unexpected()
    throw new FormulaError(bracket, 'This bracket is never closed.', 'Add ")".')
  }

  private missingValue(): FormulaError {
    const { kind, text } = this.next
    if (this.tokens.length === 1) return new FormulaError(this.next, 'The formula is empty.', 'Type one.')
    const cause = kind === 'end' ? 'The formula ends too soon.' : `A value is missing before "${text}".`
    return new FormulaError(this.next, cause, 'Add a number or a name, or remove the operator.')
  }

  private unexpected(): FormulaError {
    const token = this.next
    if (this.sees(',') && this.joinsDigits(this.at)) return this.commaInNumber(this.at)
    if (this.sees(')'))
      return new FormulaError(token, 'This bracket closes nothing.', 'Remove it, or add "(".')
    if (token.kind === 'number') {
      return new FormulaError(
        token,
        `An operator is missing before ${token.text}.`,
        'Add * or ^, or remove the gap.',
      )
    }
    const remedy = isComparison(token.text) ? 'Compare once, inside if(a <= b, then, else).' : 'Remove it.'
    return new FormulaError(token, `"${this.text.slice(token.start, token.end)}" is out of place.`, remedy)
  }

  private joinsDigits(comma: number): boolean {
    const [before, , after] = this.tokens.slice(comma - 1, comma + 2)
    return before.kind === 'number' && after.kind === 'number' && after.start === before.end + 1
  }

  private commaInNumber(comma: number): FormulaError {
    const [before, , after] = this.tokens.slice(comma - 1, comma + 2)
    const thousands = /^\d{3}(\.|$)/.test(after.text) ? [before.text + after.text] : []
    const decimal = `${before.text}.${after.text}`
    const spellings = [...(Number.isNaN(Number(decimal)) ? [] : [decimal]), ...thousands]
    return new FormulaError(
      { start: before.start, end: after.end },
      'A comma in a number is ambiguous.',
      `Write ${spellings.join(', or ') || 'it with a decimal point and no comma'}.`,
    )
  }

  private get next(): Token {
    return this.tokens[this.at]
  }

  private take(): Token {
    return this.tokens[this.at++]
  }

  private sees(symbol: string): boolean {
    return this.next.kind === 'symbol' && this.next.text === symbol
  }

  private accept<Symbol extends string>(...symbols: Symbol[]): Symbol | undefined {
    const symbol = symbols.find((candidate) => this.sees(candidate))
    if (symbol) this.at++
    return symbol
  }

  private startsFactor(): boolean {
    return this.next.kind === 'name' || this.sees('(')
  }
}
