import { greekForm, greekLetter } from './greek.ts'
import { isComparison, type Application, type Name, type Tree } from './tree.ts'

const COMPARISONS = { '<': '<', '<=': '\\le', '>': '>', '>=': '\\ge' }

export function displayName(name: string): string {
  return greekLetter(name) ?? name
}

/** LaTeX for a parsed formula. In an exponent, a fraction is written on one line. */
export function typeset(tree: Tree, inline = false): string {
  switch (tree.kind) {
    case 'number':
      return String(tree.value).replace(/e\+?(.+)/, ' \\times 10^{$1}')
    case 'variable':
      return `x_{${tree.index + 1}}`
    case 'name':
      return typesetName(tree)
    case 'apply':
      return typesetApplication(tree, inline)
  }
}

const SUM = 1
const PRODUCT = 2
const POWER = 3
const ATOM = 4

function precedence(tree: Tree): number {
  if (tree.kind === 'number') return tree.value < 0 ? SUM : String(tree.value).includes('e') ? PRODUCT : ATOM
  if (tree.kind !== 'apply') return ATOM
  if (['+', '-', 'negate'].includes(tree.operator) || isComparison(tree.operator)) return SUM
  if (['*', '/'].includes(tree.operator)) return PRODUCT
  return tree.operator === '^' ? POWER : ATOM
}

const bracketed = (latex: string): string => `\\left(${latex}\\right)`

function typesetApplication({ operator, operands }: Application, inline: boolean): string {
  const [a, b, then, otherwise] = operands
  const write = (tree: Tree, least = SUM): string =>
    precedence(tree) < least ? bracketed(typeset(tree, inline)) : typeset(tree, inline)
  const opening = (tree: Tree, least: number): string =>
    tree.kind === 'apply' && tree.operator === 'negate' ? write(tree) : write(tree, least)
  switch (operator) {
    case '+':
      return `${write(a)} + ${write(b)}`
    case '-':
      return `${write(a)} - ${write(b, PRODUCT)}`
    case 'negate':
      return `-${write(a, PRODUCT)}`
    case '*': {
      const [left, factor] = [opening(a, PRODUCT), write(b, PRODUCT)]
      const right = factor.startsWith('-') ? bracketed(factor) : factor
      const couldMislead = /^(\{?\d|\\frac)/.test(right) || (inline && left.includes('/'))
      return `${left} ${couldMislead ? '\\cdot' : '\\,'} ${right}`
    }
    case '/':
      return inline ? `${opening(a, PRODUCT)}/${write(b, POWER)}` : `\\frac{${write(a)}}{${write(b)}}`
    case '^':
      return `{${write(a, ATOM)}}^{${typeset(b, true)}}`
    case 'sqrt':
      return `\\sqrt{${write(a)}}`
    case 'abs':
      return `\\left|${write(a)}\\right|`
    case 'ln':
    case 'exp':
    case 'min':
    case 'max':
      return `\\${operator}${bracketed(operands.map((operand) => write(operand)).join(',\\ '))}`
    default: {
      const first = `${write(then)} & \\text{if } ${write(a)} ${COMPARISONS[operator]} ${write(b)}`
      return `\\begin{cases}${first} \\\\ ${write(otherwise)} & \\text{otherwise}\\end{cases}`
    }
  }
}

function typesetName({ name, market }: Name): string {
  const parts = /^(\p{L}+)(?:_(.+)|(\d+))$/u.exec(name.normalize('NFKC'))
  const stem = greekForm(parts?.[1] ?? name)
  const symbol = /^\p{L}$/u.test(stem) ? stem : `\\textit{${plainText(stem)}}`
  const subscript = market ?? parts?.[2] ?? parts?.[3]
  return subscript ? `${symbol}_{\\text{${plainText(subscript)}}}` : symbol
}

/** Writes LaTeX's special characters, accents and control characters by code, so that a name is never read as a command. */
function plainText(text: string): string {
  return text.replace(
    /[\\{}$&#^_%~\p{M}\p{C}\p{Zl}\p{Zp}]/gu,
    (mark) => `\\char${mark.codePointAt(0) ?? 0}{}`,
  )
}
