import type { Amount, InequalityModel } from '../../src/model/schema.ts'

const MOST_LINES = 20

const named = <Item extends { name: string }>(items: Item[], describe: (item: Item) => Amount | undefined) =>
  items.flatMap((item) => {
    const words = describe(item)
    return words === undefined ? [] : `${item.name}: ${words}`
  })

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
export function fileOnlyParts(model: InequalityModel): { title: string; lines: string[] }[] {
  return Object.entries<string[]>(inequalityParts(model))
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => ({
      title,
      lines: lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), '…'] : lines,
    }))
}
