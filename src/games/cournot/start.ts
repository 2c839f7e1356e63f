import { withinBounds, type Term } from '../../methods/problem/inequality.ts'
import { sumOf } from '../../maths/vector.ts'
import { clamp } from '../../maths/scalar/bisect.ts'
import { ownSlope } from './demand.ts'
import type { Structure } from './industry.ts'

const OCTAVES = 120
const SAMPLE = 8

/** Equal shares of a total of the right size, whatever the units. Never Q = 0, where demand may be infinite. */
export function defaultStart(structure: Structure): Float64Array {
  const { markets, terms, sales } = structure
  const sellers = markets.map((): Term[] => [])
  for (const plant of terms) {
    for (let i = plant.first; i < plant.first + plant.count; i++) sellers[sales[i].market].push(plant)
  }
  const totals = new Float64Array(markets.length).fill(2 ** -OCTAVES)
  // With cross effects each market's size depends on the others', so a second pass corrects the first.
  for (let pass = 0; pass < Math.min(2, markets.length); pass++) {
    sellers.forEach(
      (plants, m) => (totals[m] = plants.length > 0 ? sizeOfMarket(structure, m, plants, totals) / 2 : 0),
    )
  }
  const start = new Float64Array(sales.length)
  sales.forEach(({ market }, i) => (start[i] = totals[market] / sellers[market].length))
  return withinBounds(terms, start)
}

/** The first power of two beyond which more output does not pay, were it shared equally. */
function sizeOfMarket({ markets }: Structure, m: number, plants: Term[], others: Float64Array): number {
  const every = Math.ceil(plants.length / SAMPLE)
  const sample = Array.from({ length: Math.ceil(plants.length / every) }, (_, k) => plants[k * every])
  const capacity = sumOf(plants, ({ cost }) => cost.hi)
  const totals = others.slice()
  let [paid, typical] = [false, NaN]
  for (let octave = -OCTAVES; octave <= OCTAVES; octave++) {
    const total = (totals[m] = 2 ** octave)
    const share = total / plants.length
    const price = markets[m].netAt(totals)
    const fall = ownSlope(markets, m, totals) / (1 + markets[m].salesTax)
    const pays = sample.some(
      ({ cost }) => price + share * fall > cost.marginalAt(clamp(share, cost.lo, cost.hi)),
    )
    if (paid && !pays) return Math.min(total / 2, capacity)
    paid = pays
    if (price > 0 && -total * fall < price / 2 && fall < 0) typical = total
  }
  return capacity > 0 && capacity < Infinity ? capacity : typical < 2 ** OCTAVES ? typical : 1
}
