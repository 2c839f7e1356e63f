import { FormulaError } from '../maths/formula/error.ts'
import type { Name } from '../maths/formula/tree.ts'
import { FUNCTIONS } from '../maths/formula/parse.ts'
import { asProduct, nearest } from './suggest.ts'

/** Words that ask for another game, and are no parameters. */
const GAMES: [RegExp, string][] = [
  [
    /^bertrand$/i,
    'For firms that set prices, give the model the kind "bertrand", or choose Prices when you build a market.',
  ],
  [
    /^(stackelberg|leaders?|leads|followers?)$/i,
    'To let an owner choose first, give it "leads": true under "owners".',
  ],
  [/^(cournot|nash)$/i, 'That is a conduct of 1, which is the default.'],
  [
    /^(competitive|price_?taker|fringe)$/i,
    'A price taker has a conduct of 0. For many small firms, give the row "fringe": true.',
  ],
  [
    /^(cartel|collusion|collusive|monopoly)$/i,
    'Give the firms one owner, who then maximises their joint profit.',
  ],
]

/** What was most likely meant by a name that is no parameter, in a formula of these variables. */
function adviceOn(name: string, variables: readonly string[]): string | undefined {
  const game = GAMES.find(([pattern]) => pattern.test(name))
  if (game) return game[1]
  const [variable] = variables
  if (/^q_?([\d₀-₉]+|[ijᵢⱼ]|(?<=_)\p{L}+|(?=[A-Z]$)(?<=q).)$/iu.test(name)) {
    if (variable === 'Q')
      return "Write Q for the total of all firms' outputs, and Q[Name] for another market's."
    if (variable === 'q') return "Write q for the firm's own output."
  }
  if (variable === 'Q' && /^p$/i.test(name))
    return 'If this is the quantity at a price, begin the formula with "Q =".'
  if (!/^[xyz]$/i.test(name) || !['q', 'Q'].includes(variable)) return undefined
  return `If it is the output, begin the formula with "${variable === 'q' ? 'C' : 'P'}(${name}) =". If not, add it as a parameter.`
}

interface Surroundings {
  variables: readonly string[]
  parameters: string[]
  /** The variables of the model's other formulas. */
  reserved: ReadonlySet<string>
  /** A bracket follows the name. */
  isCalled: boolean
}

export function unknownName(
  place: Name,
  { variables, parameters, reserved, isCalled }: Surroundings,
): FormulaError {
  const { name } = place
  const unknown = (remedy: string) => new FormulaError(place, `The name "${name}" is unknown.`, remedy)
  const known = [...variables, ...parameters]
  const product = asProduct(name, known)
  if (product)
    return new FormulaError(place, `"${name}" is ambiguous.`, `Write ${product}, or add a parameter ${name}.`)
  if (reserved.has(name)) {
    const allowed = [...variables.slice(0, 5), 'parameters'].join(' and ')
    return new FormulaError(place, `"${name}" has no meaning in this formula.`, `Use ${allowed} only.`)
  }
  if (name === 'e') return unknown('Write exp(…), or add e as a parameter.')
  const guess = (isCalled && name.length > 1 ? nearest(name, FUNCTIONS) : null) ?? nearest(name, known)
  const advice = adviceOn(name, variables)
  return unknown(
    advice ?? (guess ? `Did you mean "${guess}"? If not, add it as a parameter.` : 'Add it as a parameter.'),
  )
}
