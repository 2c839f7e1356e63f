import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { solve, verify } from '../src/index.ts'
import { sellersOf } from '../src/games/kinds.ts'
import { GALLERY } from '../src/model/gallery.ts'
import expected from './expected.json' with { type: 'json' }
import { errorOf, example, expectDigits } from './models.ts'

test('every example is in the gallery, with a note and an answer', () => {
  const files = readdirSync(new URL('../examples', import.meta.url)).filter((file) => file.endsWith('.json'))
  expect(GALLERY.map(({ id }) => `${id}.json`).sort()).toEqual(files.sort())
  expect(GALLERY.map(({ id }) => id).sort()).toEqual(Object.keys(expected).sort())
  expect(GALLERY.filter(({ model }) => !model.notes)).toEqual([])
})

describe.each(Object.entries(expected))('%s', (id, answer) => {
  const model = example(id)
  const methods = ['core', 'markets'].includes(answer.needs) ? ['auto', 'adaptive'] : ['auto']

  test.each(methods)('%s gives the known answer to eight digits', async (method) => {
    const result = await solve({ model, settings: { method } })
    if (answer.equilibria?.length === 0) return expect(result.verdict).toBe('not-equilibrium')
    expect(result).toMatchObject({ stop: 'converged', verdict: answer.searched ? 'unproven' : 'equilibrium' })
    if (answer.equilibria)
      expect(Math.min(...answer.equilibria.map((point) => errorOf(result.point, point)))).toBeLessThan(1e-8)
    const figures = {
      point: result.point,
      outputs: result.firms.map(({ output }) => output),
      profits: sellersOf(result).map(({ profit }) => profit),
      prices: result.markets.map(({ price }) => price),
      taxRevenue: result.markets.map(({ taxRevenue }) => taxRevenue),
      consumerSurplus: result.markets.map(({ consumerSurplus }) => consumerSurplus),
      shadowPrices: result.constraints.map(({ shadowPrice }) => shadowPrice),
    }
    for (const [key, values] of Object.entries(figures)) if (answer[key]) expectDigits(values, answer[key])
  })

  test.each((answer.equilibria ?? []).map((point) => [point]))('%j is accepted', (point) => {
    const result = verify({ model, point })
    expect(result.verdict).toBe('equilibrium')
    if (!answer.shadowPrices) return
    expect(result.variational).toBe(true)
    expectDigits(
      result.constraints.map(({ shadowPrice }) => shadowPrice),
      answer.shadowPrices,
    )
  })

  test.each(answer.refuted ?? [])('$point is refuted by $gain', ({ point, gain }) => {
    const { verdict, gap, deviation } = verify({ model, point })
    expect(verdict).toBe('not-equilibrium')
    expectDigits([gap, deviation.gain], [gain, gain], 5)
  })
})
