import fc from 'fast-check'
import { between, powerOfTen } from '../formula/formulas.ts'

/** The least value on a grid and at the hints, each dip refined by ternary search. Shares nothing with src/. */
export function bruteMinimum(f, lo, hi, hints = []) {
  const grid = Array.from({ length: 401 }, (_, i) => lo + ((hi - lo) * i) / 400)
  const points = [...grid, hi, ...hints].filter((x) => x >= lo && x <= hi).sort((a, b) => a - b)
  let best = { x: NaN, value: Infinity }
  const look = (x) => {
    const value = f(x)
    if (value < best.value && Number.isFinite(value)) best = { x, value }
    return value
  }
  const values = points.map(look)
  values.forEach((value, i) => {
    if (value > values[i - 1] || value > values[i + 1] || (value === values[i - 1] && i % 50)) return
    let [a, b] = [points[i - 1] ?? lo, points[i + 1] ?? hi]
    for (let k = 0; k < 80; k++) {
      const third = (b - a) / 3
      if (look(a + third) < look(b - third)) b -= third
      else a += third
    }
  })
  return best
}

/** Each as a formula of u and as plain code, of height a and width w at the place m. */
const SHAPES = [
  ['a*u', (u, a) => a * u],
  ['a*(u - m)^2/10', (u, a, m) => (a * (u - m) ** 2) / 10],
  ['a*u^2/10 + abs(u)^3/50', (u, a) => (a * u ** 2) / 10 + Math.abs(u) ** 3 / 50],
  ['((u - m)^2 - a)^2/20', (u, a, m) => ((u - m) ** 2 - a) ** 2 / 20],
  ['a*ln(1 + abs(u))', (u, a) => a * Math.log(1 + Math.abs(u))],
  ['a*sqrt(abs(u - m))', (u, a, m) => a * Math.sqrt(Math.abs(u - m))],
  ['a*abs(u - m)', (u, a, m) => a * Math.abs(u - m)],
  ['a*max(u - m, 0)', (u, a, m) => a * Math.max(u - m, 0)],
  ['min(u^2, m + a*u)', (u, a, m) => Math.min(u ** 2, m + a * u)],
  ['if(u > m, a, 0)', (u, a, m) => (u > m ? a : 0)],
  ['if(u <= m, 0, if(u < m + 1, a, 2a))', (u, a, m) => (u <= m ? 0 : u < m + 1 ? a : 2 * a)],
  ['if(abs(u - m) < w, 5a, 0)', (u, a, m, w) => (Math.abs(u - m) < w ? 5 * a : 0)],
  ['5a*max(0, 1 - abs(u - m)/w)', (u, a, m, w) => 5 * a * Math.max(0, 1 - Math.abs(u - m) / w)],
  ['5a*exp(-((u - m)/w)^2)', (u, a, m, w) => 5 * a * Math.exp(-(((u - m) / w) ** 2))],
  ['5a/(1 + ((u - m)/w)^2)', (u, a, m, w) => (5 * a) / (1 + ((u - m) / w) ** 2)],
]

const term = fc.record({
  shape: fc.noBias(fc.nat(SHAPES.length - 1)),
  a: between(-3, 3),
  m: between(0.1, 9.9),
  w: powerOfTen(-7, 0),
})

/** A sum of shapes in random units. `f` and `hints` are in the plain units, u = x / unit, and `text` is in x. */
export const anyCost = fc
  .record({
    terms: fc.array(term, { minLength: 1, maxLength: 3 }),
    unit: powerOfTen(-6, 6),
    money: powerOfTen(-6, 6),
    range: fc.constantFrom([0, 10], [2.01234567, 7.01234567], [0, Infinity], [-Infinity, Infinity]),
  })
  .map(({ terms, unit, money, range }) => {
    const write = ({ shape, ...values }) =>
      SHAPES[shape][0].replace(/(?<![a-z])[uamw](?![a-z])/g, (name) => `(${values[name] ?? `x/${unit}`})`)
    return {
      text: `${money}*(${terms.map(write).join(' + ')})`,
      f: (u) => terms.reduce((sum, { shape, a, m, w }) => sum + SHAPES[shape][1](u, a, m, w), 0),
      hints: terms.flatMap(({ m, w }) => [-3, -1, 0, 1, 3].map((k) => m + k * w)),
      unit,
      money,
      range,
    }
  })

/** A change of units moves a place by its last digits. At a jump there, the lower value counts. */
export const lowerValue = (f, x) => Math.min(f(x), f(x * (1 - 4e-15)), f(x * (1 + 4e-15)))

/** What those digits are worth on the wall of a spike or a cusp, leaving out a jump at x. */
export const blur = (f, x) =>
  Math.max(...[-1, 1].map((side) => Math.abs(f(x * (1 + side * 4e-15)) - f(x * (1 + side * 2e-14)))))

/** Looks near the origin finely, and far out coarsely. */
export function bruteOver(f, { range: [lo, hi], hints }) {
  const [near, far] = [15, 2000].map((reach) =>
    bruteMinimum(f, Math.max(lo, -reach), Math.min(hi, reach), hints),
  )
  return near.value <= far.value ? near : far
}
