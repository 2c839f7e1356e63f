/** Checks the verdicts on random price games against a brute-force search of each owner's payoff. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import { solve } from '../../../src/studies/solve/solve.ts'
import { verifyPoint } from '../../../src/studies/solve/verify.ts'
import { randomGame } from './random-games.ts'

/** The twin's own rounding, as a share of a typical revenue. */
const NOISE = 1e-10
const STARTS = 40
const CLIMBS = 2

/** The most that a search of the owner's prices finds: wide random draws, a scan of each price, then pattern steps. */
function bruteGain(game, f, point, random) {
  const { products } = game.owners[f]
  const value = (prices) => game.payoff(f, prices)
  const moved = (from, priceOf) =>
    from.map((old, j) =>
      products.includes(j) ? Math.min(Math.max(priceOf(j, old), game.bounds[j][0]), game.bounds[j][1]) : old,
    )
  const draw = () =>
    game.mayWithdraw && random() < 0.12 ? Infinity : game.money * 2 ** (7 * random() ** 2 - 1.5)
  const trials = [point, ...Array.from({ length: STARTS * products.length }, () => moved(point, draw))]
  for (const j of products) {
    const prices = [
      ...Array.from({ length: 48 }, (_, k) => game.money * 2 ** (k / 6 - 2)),
      ...point.map((price) => price * (1 - 1e-9)),
    ]
    for (const price of game.mayWithdraw ? [...prices, Infinity] : prices)
      trials.push(moved(point, (k, old) => (k === j ? price : old)))
  }
  const ranked = trials
    .map((prices) => ({ prices, value: value(prices) }))
    .sort((a, b) => b.value - a.value || 0)
  const peaks = [{ prices: point, value: value(point) }, ...ranked.slice(0, CLIMBS)].map((best) => {
    for (let step = 0.2, tries = 0; step > 1e-7 && tries < 150 * products.length; tries++) {
      const only = random() < 0.5 ? products[Math.floor(random() * products.length)] : null
      const prices = moved(best.prices, (j, old) =>
        only === null || only === j ? old * Math.exp(step * (2 * random() - 1)) : old,
      )
      const next = { prices, value: value(prices) }
      step *= next.value > best.value ? 1.5 : 1 - 0.25 / products.length
      if (next.value > best.value) best = next
    }
    return best.value
  })
  return Math.max(...peaks) - game.payoff(f, point, 1e-9)
}

/** What is false in a verdict, if anything. */
function faultsOf(game, result, random) {
  const { verdict, point, deviation, gap, tolerance } = result
  const noise = NOISE * game.money * game.size
  const isFeasible = game.owners.every((_, f) => game.payoff(f, point, 1.01e-9) > -Infinity)
  if (verdict === 'not-equilibrium' && !deviation) {
    const isSurelyFeasible = game.owners.every((_, f) => game.payoff(f, point) > -Infinity)
    return isSurelyFeasible && point.every((price) => price < Infinity)
      ? [`refused a feasible point: ${result.explanation}`]
      : []
  }
  if (!isFeasible) return verdict === 'equilibrium' ? ['accepted a point that breaks a limit'] : []
  const faults = []
  if (deviation) {
    const f = game.owners.findIndex(({ name }) => name === deviation.who)
    const to = point.map((price, j) => deviation.moves.find(({ name }) => name === `P${j}`)?.to ?? price)
    const gain = game.payoff(f, to, 1e-11) - game.payoff(f, point, 1.01e-9)
    if (!(gain > 0 && gain >= deviation.gain * (1 - 1e-6) - noise))
      faults.push(`a gain of ${deviation.gain} is ${gain}`)
  }
  game.owners.forEach(({ name }, f) => {
    const bound = result.owners[f].gain ?? Infinity
    const isDecisive = verdict === 'equilibrium' || name === deviation?.who
    const gain = isDecisive && bound < Infinity ? bruteGain(game, f, point, random) : 0
    if (gain > bound * (1 + 1e-9) + noise)
      faults.push(`${name} gains ${gain}, above the bound ${bound} (${verdict})`)
  })
  if (verdict === 'equilibrium' && !(gap <= tolerance)) faults.push(`the gap ${gap} is above the tolerance`)
  return faults
}

/** Judges where `auto` ends, a point beside that, and where the first-order conditions lead from a random start. */
export async function auditGame(seed, timeLimit?: number) {
  const game = randomGame(seed)
  const { model, bounds, money } = game
  const generator = mersenne(seed + 1e6)
  const random = () => uniformFloat64(generator)
  const within = (prices) => prices.map((price, j) => Math.min(Math.max(price, bounds[j][0]), bounds[j][1]))
  const solved = await solve({ model, settings: { timeLimit } }, { look: 'proofs' })
  const size = 10 ** (-6 * random())
  const nearby = await verifyPoint(
    {
      model,
      point: within(solved.point.map((price) => price * Math.exp(size * (random() - 0.5)))),
    },
    { signal: timeLimit && AbortSignal.timeout(1000 * timeLimit) },
  )
  const start = within(bounds.map(() => money * 2 ** (5 * random() - 1)))
  const stationary = await solve(
    { model, settings: { method: 'newton', start, maxIterations: 100, timeLimit } },
    { look: 'proofs' },
  )
  const results = [solved, nearby, stationary]
  const faults = results.flatMap((result) => faultsOf(game, result, random))
  const differs = stationary.point.some(
    (price, j) =>
      Math.abs(price / solved.point[j] - 1) > 1e-3 && solved.products[j].quantity > 1e-9 * game.size,
  )
  if (solved.uniqueness === 'unique' && stationary.verdict === 'equilibrium' && differs)
    faults.push('it is not unique')
  const largest = Math.max(...game.owners.map(({ products }) => products.length))
  return { family: game.family, largest, results, faults: faults.map((fault) => `Game ${seed}: ${fault}`) }
}
