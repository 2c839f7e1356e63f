import { expect, test } from 'vitest'
import { industryOf } from '../../../src/games/cournot/from-model.ts'
import { situationAt } from '../../../src/games/cournot/situation.ts'
import { concaveBounds } from '../../../src/games/cournot/verdict/concavity.ts'
import { solve, verify } from '../../../src/index.ts'
import { drawsFrom } from '../../studies/equilibria/random-markets.ts'

const COUNT = 120
const DEMANDS = {
  '100 - Q': (Q) => 100 - Q,
  '22*(80/Q)^(1/1.5)': (Q) => 22 * (80 / Q) ** (1 / 1.5),
  '100*exp(-Q/50)': (Q) => 100 * Math.exp(-Q / 50),
}

function crowd(formula, seed) {
  const draw = drawsFrom(seed)
  const firms = Array.from({ length: COUNT }, (_, i) => ({
    name: `Firm ${i + 1}`,
    parameters: { c: draw(20, 20.5), d: i % 2 ? draw(0, 0.3) : 0, F: draw(0.1, 1) },
    ...(i % 7 === 0 && { max: draw(0.5, 2) }),
  }))
  const markets = [{ name: 'Market', price: formula }]
  return { format: 1, kind: 'market', name: 'Crowd', markets, cost: 'c*q + d*q^2 + if(q > 0, F, 0)', firms }
}

/** The most that each firm gains on a fine grid of its outputs. */
function gainsOnGrid({ markets, firms }, point) {
  const total = point.reduce((sum, output) => sum + output)
  return firms.map(({ parameters: { c, d, F }, max = 40 }, i) => {
    const profit = (q) => q && q * (DEMANDS[markets[0].price](total - point[i] + q) - c - d * q) - F
    const grid = Array.from({ length: 1001 }, (_, k) => profit(max * (k / 1000) ** 2))
    return Math.max(...grid) - profit(point[i])
  })
}

test.each(Object.keys(DEMANDS))('many firms with fixed costs settle at %s', async (formula) => {
  const model = crowd(formula, 1)
  const { verdict, point } = await solve({ model })
  expect(verdict).toBe('equilibrium')
  expect(point.filter(Boolean).length).toBeLessThan(COUNT - 10)
  expect(Math.max(...gainsOnGrid(model, point))).toBeLessThan(1e-9)
})

test.each(Object.keys(DEMANDS))('the bound on entry and exit is never too low at %s', async (formula) => {
  for (const [seed, factor] of [0.1, 0.5, 0.9, 1.1, 3].entries()) {
    // Outputs that suit other fixed costs leave only entry or exit to gain by.
    const model = crowd(formula, seed)
    const { point } = await solve({ model })
    for (const { parameters } of model.firms) parameters.F *= factor
    const industry = industryOf(model)
    const boundOf = concaveBounds(industry, situationAt(industry, Float64Array.from(point)))
    const gains = gainsOnGrid(model, point)
    expect(industry.owners.filter((owner, o) => boundOf(owner).bound < gains[o] - 1e-12)).toEqual([])
    if (Math.max(...gains) > 1e-6) expect(verify({ model, point }).verdict).toBe('not-equilibrium')
  }
})
