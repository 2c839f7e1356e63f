import { type Findings, assess } from '../games/assess.ts'
import type { Game } from '../games/game.ts'
import { type Model, kindOf } from '../games/kinds.ts'
import { taxRevenueOf } from '../games/result.ts'
import { mistakesIn } from '../input/mistake.ts'
import { movesOf, OUTCOME_NAMES } from '../input/moves.ts'
import { ModelReader } from '../input/reader.ts'
import { chooseAmong } from '../input/suggest.ts'
import { FormulaError } from '../maths/formula/error.ts'
import type { Interval } from '../maths/formula/interval.ts'
import { type Name, type Tree, constant } from '../maths/formula/tree.ts'
import type { Work } from '../maths/work.ts'
import { problemOf } from '../methods/problem/problem.ts'
import { prepare } from '../model/prepare.ts'
import { Usage, spellingAmong } from '../model/usage.ts'
import { refutedBy } from '../verdict/finding.ts'
import { withChosen } from './report.ts'
import type { Play, Stage } from './stage.ts'

type Figure = number | null | undefined

/** What `maximises` may read of the outcome: figures of the whole, and figures by name. */
const TOTALS: Record<string, (findings: Findings) => Figure> = {
  consumerSurplus: ({ consumerSurplus }) => consumerSurplus,
  producerSurplus: ({ producerSurplus }) => producerSurplus,
  taxRevenue: (findings) => findings.taxRevenue ?? taxRevenueOf(findings),
  welfare: ({ welfare }) => welfare,
}
const goodsIn = ({ markets, products = [] }: Findings) => [...markets, ...products]
const BY_NAME: Record<string, [what: string, read: (findings: Findings) => [string, Figure][]]> = {
  profit: ['owner', ({ owners }) => owners.map(({ name, profit }) => [name, profit])],
  output: ['owner', ({ owners }) => owners.map(({ name, output }) => [name, output])],
  price: ['market or product', (findings) => goodsIn(findings).map(({ name, price }) => [name, price])],
  quantity: [
    'market or product',
    (findings) => goodsIn(findings).map(({ name, quantity }) => [name, quantity]),
  ],
}

function figureIn(findings: Findings, place: Name): Tree | undefined {
  const { name, market: of } = place
  if (of === null && Object.hasOwn(TOTALS, name)) return constant(TOTALS[name](findings) ?? NaN)
  if (of === null || !Object.hasOwn(BY_NAME, name)) return undefined
  const [what, read] = BY_NAME[name]
  const figures = new Map(read(findings).map(([whose, figure]) => [whose.trim(), figure]))
  if (!figures.has(of))
    throw new FormulaError(place, `There is no ${what} "${of}".`, chooseAmong(of, [...figures.keys()]))
  return constant(figures.get(of) ?? NaN)
}

/** Throws an InputError that names every mistake in the first moves. `start` is what the model itself says. */
export function firstMovesStage(
  model: Model,
  game: Game,
  solve: (game: Game, from?: Float64Array) => Work<Omit<Play, 'choices' | 'payoffs'> | null>,
): { stage: Stage; start: number[] } {
  const moves = movesOf(model).firstMoves ?? []
  const readerOf = (of: Model) => new ModelReader(of, kindOf(of).rowList, [])
  const reader = readerOf(model)
  const inUse = new Usage(model).ofModel()
  const [names, ranges, start]: [string[], Interval[], number[]] = [[], [], []]
  const players = moves.map(({ player, chooses }, p) => {
    const own = Object.entries(chooses).map(([name, bounds]) => {
      const path = ['firstMoves', p, 'chooses', name]
      const [lo, hi] = (['min', 'max'] as const).map((key) => reader.amount(bounds[key], [...path, key]))
      if (lo > hi)
        reader.note(path, `The range from ${lo} to ${hi} is empty.`, 'Lower the min or raise the max.')
      if (spellingAmong(name, names)) reader.note(path, `${name} is chosen twice.`, 'Leave it to one player.')
      else if (!spellingAmong(name, inUse))
        reader.note(
          path,
          `No formula reads the model's parameter ${name}, so choosing it would change nothing.`,
          inUse.size > 0 ? chooseAmong(name, [...inUse]) : 'Use it in a price, a cost or a tax.',
        )
      ranges.push({ lo, hi })
      start.push(Number(reader.parameter(name, reader.modelScope) ?? lo))
      return names.push(name) - 1
    })
    if (own.length === 0)
      reader.note(
        ['firstMoves', p, 'chooses'],
        `${player} chooses nothing.`,
        'Name a parameter, with its min and max.',
      )
    return { name: player, own }
  })
  const modelAt = (choices: number[]): Model =>
    withChosen(
      model,
      names.map((name, k) => [name, choices[k]]),
    )

  function payoffsIn(findings: Findings, choices: number[], by = readerOf(modelAt(choices))): number[] {
    const variables = { names: OUTCOME_NAMES, meaning: (name: Name) => figureIn(findings, name) }
    return moves.map(({ maximises }, p) => {
      const tree = by.formula(maximises, ['firstMoves', p, 'maximises'], by.modelScope, variables)
      return tree?.kind === 'number' && Number.isFinite(tree.value) ? tree.value : NaN
    })
  }

  // Any outcome has the names that a formula may use.
  const anywhere = problemOf(game, 'scaled').start
  payoffsIn(assess(game, anywhere, { finding: refutedBy(''), replies: [] }), start, reader)
  reader.finish()

  function* play(choices: number[], from?: Float64Array): Work<Play | null> {
    const games: Game[] = []
    // A model may be sound at some of the choices only.
    mistakesIn(() => games.push(prepare(modelAt(choices))))
    const solved = games.length > 0 ? yield* solve(games[0], from) : null
    const payoffs = solved ? payoffsIn(solved.findings, choices) : []
    return solved && !payoffs.some(Number.isNaN) ? { ...solved, choices, payoffs } : null
  }
  const widths = ranges.map(({ lo, hi }) => hi - lo)
  return { stage: { key: 'firstMoves', players, names, ranges, widths, play, payoffsIn }, start }
}
