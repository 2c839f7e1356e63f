import type { Amount, InequalityModel, MarketModel, Model } from '../../src/model/schema.ts'

const MOST_LINES = 20

const named = <Item extends { name: string }>(items: Item[], describe: (item: Item) => Amount | undefined) =>
  items.flatMap((item) => {
    const words = describe(item)
    return words === undefined ? [] : `${item.name}: ${words}`
  })

const withDelivery = ([market, cost]: [string, Amount]) =>
  cost === 0 ? market : `${market} (delivery ${cost})`

function marketParts({ markets, firms, constraints = [] }: MarketModel) {
  return {
    Owners: named(firms, ({ owner }) => owner),
    Conduct: named(firms, ({ conduct }) => conduct),
    'Markets served': named(
      firms,
      ({ sells }) => sells && Object.entries(sells).map(withDelivery).join(', '),
    ),
    'Unit tax': named(markets, ({ unitTax }) => unitTax),
    'Sales tax': named(markets, ({ salesTax }) => salesTax),
    Constraints: named(constraints, ({ perUnit, market, limit }) => {
      const weight = perUnit === undefined ? '' : `${perUnit} × `
      return `sum of ${weight}sales${market ? ` in ${market}` : ''} ≤ ${limit}`
    }),
  }
}

function inequalityParts({ ball, constraints = [] }: InequalityModel) {
  return {
    Ball: ball ? [`K is the ball of radius ${ball.radius} around (${ball.center?.join(', ') ?? 0})`] : [],
    Constraints: named(
      constraints,
      ({ coefficients, limit }) => `(${coefficients.join(', ')}) · x ≤ ${limit}`,
    ),
  }
}

/** In words, the parts of a model that the editor keeps but has no fields for. */
export function fileOnlyParts(model: Model): { title: string; lines: string[] }[] {
  return Object.entries<string[]>(model.kind === 'market' ? marketParts(model) : inequalityParts(model))
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => ({
      title,
      lines: lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '…'] : lines,
    }))
}
