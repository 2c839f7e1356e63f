import { randomNumbers } from '../../../src/studies/paper/assumptions/samples.ts'
import { describe, expect, it } from 'vitest'
import { maximise } from '../../../src/maths/boxes/maximise.ts'
import { bind } from '../../../src/maths/formula/build.ts'
import { compileOfMany } from '../../../src/maths/formula/compile.ts'
import { parseFormula } from '../../../src/maths/formula/parse.ts'
import { variable } from '../../../src/maths/formula/tree.ts'

const treeOf = (text) => bind(parseFormula(text), ({ name }) => variable('xyzw'.indexOf(name)))

function ask(objective, sides, current, { constraints = [], tolerance = 1e-9, ...rest } = {}) {
  const work = maximise({
    objective: treeOf(objective),
    box: current.map((_, i) => ({ lo: (sides[i] ?? sides[0])[0], hi: (sides[i] ?? sides[0])[1] })),
    constraints: constraints.map(treeOf),
    current,
    tolerance,
    ...rest,
  })
  for (;;) {
    const next = work.next()
    if (next.done) return next.value
  }
}

/** Finds the known peak from elsewhere, and proves it from there. */
function expectPeak(objective, sides, from, peak, options = {}) {
  const answer = ask(objective, sides, from, options)
  expect(answer).toMatchObject({ status: 'found', unbounded: false })
  answer.best.forEach((x, i) => expect(x).toBeCloseTo(peak[i], 7))
  expect(answer.bound).toBeLessThan(answer.found * (1 + 1e-8) + 2 * (options.tolerance ?? 1e-9))
  expect(ask(objective, sides, answer.best, options).status).toBe('none')
}

const POSITIVE = [[0, Infinity]]
const LINE = [[-Infinity, Infinity]]

it.each(['ln(-1)*x', 'max(ln(-1)*x, 1)', 'if(ln(-1)*x > 1, 0, 1)'])(
  'proves nothing of %s, which holds NaN',
  (objective) => {
    expect(ask(objective, [[1, 5]], [1], { level: 1 }).bound).toBe(Infinity)
  },
)

describe('peaks with a closed form', () => {
  it('of a quadratic on the whole plane', () => {
    expectPeak('0 - (x - 1)^2 - (y + 2)^2 - (x - y - 3)^2', LINE, [5, 5], [1, -2])
  })

  it('on the edge of the box', () => {
    expectPeak('x*(10 - x - y) + y*(3 - x - 2*y)', [[0, 10]], [1, 1], [5, 0])
  })

  it('on a curved constraint', () => {
    const peak = [1, 2, 2].map((x) => x / 3)
    expectPeak('x + 2*y + 2*z', [[-2, 2]], [0, 0, 0], peak, { constraints: ['1 - x^2 - y^2 - z^2'] })
  })

  it('where only two constraints together close the tail', () => {
    const constraints = ['10 - 2*x + y', '10 + x - 2*y']
    expectPeak('x*(10 - 2*x + y) + y*(10 + x - 2*y)', POSITIVE, [1, 2], [5, 5], { constraints })
  })

  it('on a kink that runs across the variables', () => {
    expectPeak('(x + y)*min(10, 30 - 2*(x + y)) - x^2/10 - y^2/5', [[0, 100]], [1, 1], [20 / 3, 10 / 3])
  })

  it('on the far side of a jump', () => {
    const profit = 'x*(10 - x - y/2) + y*(8 - y - x/2) - if(x > 0, 1, 0) - if(y > 0, 15, 0)'
    expectPeak(profit, [[0, 20]], [3, 3], [5, 0])
  })

  it('of four logit prices, whose tails decay', () => {
    // Each has the markup m with m − 1 = Σ exp(quality − cost − m), which is 3 here.
    const weights = ['x', 'y', 'z', 'w'].map((p, i) => `exp(${3 + Math.log((i + 1) / 5) + i} - ${p})`)
    const margins = weights.map((weight, i) => `(${'xyzw'[i]} - ${i})*${weight}`)
    expectPeak(`(${margins.join(' + ')})/(1 + ${weights.join(' + ')})`, POSITIVE, [1, 9, 4, 4], [3, 4, 5, 6])
  })

  it('of logit quantities, whose logarithms blow up on every edge', () => {
    // The same condition: shares of 1/3 and 1/3 have the markup 3.
    const price = (q) => `(3 - ln(${q}/(900 - x - y)))`
    expectPeak(`x*${price('x')} + y*${price('y')}`, POSITIVE, [10, 700], [300, 300], { tolerance: 1e-6 })
  })
})

describe('what a sample would miss', () => {
  it('finds a narrow spike', () => {
    const answer = ask('2*exp(-1e8*((x - 7.3)^2 + (y - 2.9)^2)) - (x^2 + y^2)/100', [[-10, 10]], [0, 0])
    expect(answer.found).toBeCloseTo(2 - (7.3 ** 2 + 2.9 ** 2) / 100, 6)
  })

  it('finds a peak far out in the tail', () => {
    const answer = ask('x*exp(-x) + y*exp(-y) + x*exp(-x/1e9)/1e8', POSITIVE, [1, 1])
    expect(answer.best[0] / 1e9).toBeCloseTo(1, 6)
  })

  it('counts a supremum at an open edge', () => {
    expect(ask('if(x > 5, 6 - x, 0) - y^2', [[0, 10]], [1, 0]).found).toBeCloseTo(1, 8)
  })

  it('leaves out the points at which the formula is undefined', () => {
    expectPeak('x + sqrt(1 - x^2 - y^2)', LINE, [0, 0.5], [Math.SQRT1_2, 0])
  })
})

describe('when there is no maximum', () => {
  it.each([
    ['ln(1 + x) - y^2', [1, 0]],
    ['sqrt(x*y) - x/4 - y/4', [1, 1]],
    ['1/x - y', [1, 0]],
  ])('says that %s has no limit, with a modest example', (objective, current) => {
    const answer = ask(objective, POSITIVE, current)
    expect(answer).toMatchObject({ status: 'found', unbounded: true, bound: Infinity })
    expect(Math.max(...answer.best)).toBeLessThan(1e3)
  })

  it('does not say so of a limit that is only approached', () => {
    const answer = ask('1 - 1/(1 + x)^0.1', POSITIVE, [0])
    expect(answer).toMatchObject({ status: 'found', unbounded: false })
    expect(answer.found).toBeCloseTo(1, 7)
  })
})

it('says that it does not know when the work runs out', () => {
  const answer = ask('0 - (x*y - 1)^2*exp(x) + x*y - y*x', [[0, 10]], [1, 1], { effort: 1e-3 })
  expect(answer.status).toBe('unknown')
  expect(answer.tried).toBeGreaterThan(0)
})

it('never bounds a random formula below a value that it takes', () => {
  const random = randomNumbers(15)
  const pick = (items) => items[Math.floor(random() * items.length)]
  const formula = (depth) => {
    if (depth === 0) return pick(['x', 'y', 'x', 'y', (random() * 3).toFixed(2)])
    const [a, b] = [formula(depth - 1), formula(depth - 1)]
    return pick([
      ...['+', '-', '*', '-', '/'].map((operator) => `(${a} ${operator} ${b})`),
      ...[`exp(0 - ${a})`, `ln(${a})`, `sqrt(${a})`, `(${a})^2`, `abs(${a} - 1)`, `min(${a}, ${b})`],
      `if(${a} > 1, ${b}, ${formula(depth - 1)})`,
    ])
  }
  let settled = 0
  for (let trial = 0; trial < 120; trial++) {
    const [objective, constraint] = [formula(3), trial % 3 ? '1' : `${formula(2)} - 0.5`]
    const [f, g] = [objective, constraint].map((text) => compileOfMany(treeOf(text)))
    const side = pick([
      [0, Infinity],
      [-2, 3],
      [0, 4],
    ])
    const answer = ask(objective, [side], [1, 2], { constraints: [constraint], level: 0, effort: 0.01 })
    if (answer.bound < Infinity) settled++
    if (answer.status === 'found') {
      expect(f(answer.best), objective).toBeGreaterThanOrEqual(answer.found)
      expect(g(answer.best), constraint).toBeGreaterThanOrEqual(0)
    }
    let most = -Infinity
    for (let k = 0; k < 2000; k++) {
      const point = [0, 1].map(
        () => side[0] + (side[1] === Infinity ? 10 ** (6 * random() - 3) : (side[1] - side[0]) * random()),
      )
      if (g(point) >= 0 && Number.isFinite(f(point))) most = Math.max(most, f(point))
    }
    expect(most, `${objective} where ${constraint} on ${side}`).toBeLessThanOrEqual(
      answer.bound * (1 + 1e-12),
    )
  }
  expect(settled).toBeGreaterThan(60)
})
