/** Seeded markets, each twice over: as a model file for the engine, and as plain functions for the check. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import type { MarketModel } from '../../../src/games/cournot/schema.ts'

type Of = (x: number) => number

interface Cost {
  formula: string
  at: Of
  slope: Of
  /** Kinks and jumps. */
  corners?: number[]
  /** Further cuts, so that no stretch hides a feature from a coarse grid. */
  cuts?: number[]
  /** Beyond this, the formula would fall. */
  max?: number
}

export interface PlainFirm extends Required<Cost> {
  min: number
  conduct: number
}

export interface RandomMarket {
  model: MarketModel
  /** What a seller receives, and its slope. */
  price: Of
  slope: Of
  firms: PlainFirm[]
  /** No firm gains by producing more than this. */
  reach: number
  /** Linear demand and Cournot conduct: the game has a potential, and so an equilibrium. */
  hasPotential: boolean
}

/** A number of four digits between two others. */
export type Draw = (lo: number, hi: number) => number

function fixed(draw: Draw): Cost {
  const [c, d, F] = [draw(5, 30), draw(0, 1) < 0.5 ? 0 : draw(0, 0.5), draw(20, 500)]
  return {
    formula: `${c}*q + ${d}*q^2 + if(q > 0, ${F}, 0)`,
    at: (q) => c * q + d * q * q + (q > 0 ? F : 0),
    slope: (q) => c + 2 * d * q,
  }
}

function root(draw: Draw): Cost {
  const [c, k, power] = [draw(2, 20), draw(20, 120), draw(0.3, 0.8)]
  return {
    formula: `${c}*q + ${k}*q^${power}`,
    at: (q) => c * q + k * q ** power,
    slope: (q) => c + k * power * q ** (power - 1),
    cuts: [2, 10],
  }
}

/** Marginal cost may fall faster than the price, which makes equilibria that best replies run away from. */
function falling(draw: Draw): Cost {
  const [c, d] = [draw(40, 80), draw(0.3, 1.2)]
  return {
    formula: `${c}*q - ${d}*q^2`,
    at: (q) => c * q - d * q * q,
    slope: (q) => c - 2 * d * q,
    max: Math.floor(c / (2 * d)),
  }
}

function sShaped(draw: Draw): Cost {
  const [c, k, m] = [draw(5, 25), draw(0.01, 0.1), draw(8, 25)]
  return {
    formula: `${c}*q + ${k}*((q - ${m})^3 + ${m}^3)`,
    at: (q) => c * q + k * ((q - m) ** 3 + m ** 3),
    slope: (q) => c + 3 * k * (q - m) ** 2,
    cuts: [m / 2, m],
  }
}

function kinked(draw: Draw): Cost {
  const [before, after, m] = [draw(5, 55), draw(5, 55), draw(5, 30)]
  return {
    formula: `${before}*min(q, ${m}) + ${after}*max(q - ${m}, 0)`,
    at: (q) => before * Math.min(q, m) + after * Math.max(q - m, 0),
    slope: (q) => (q < m ? before : after),
    corners: [m],
  }
}

function stepped(draw: Draw): Cost {
  const [c, F, first, second] = [draw(5, 30), draw(20, 200), draw(5, 15), draw(18, 35)]
  return {
    formula: `${c}*q + if(q > 0, ${F}, 0) + if(q > ${first}, ${F}, 0) + if(q > ${second}, ${F}, 0)`,
    at: (q) => c * q + F * [0, first, second].filter((step) => q > step).length,
    slope: () => c,
    corners: [first, second],
  }
}

/** A rebate on a range of outputs 1e-3 to 1e-7 wide: a bell, a wedge or a slot. */
function spiked(draw: Draw): Cost {
  const [c, depth, m, shape] = [draw(5, 30), draw(20, 400), draw(3, 45), draw(0, 3)]
  const w = Number((10 ** -draw(3, 7)).toPrecision(1))
  const [lo, hi] = [m - w, m + w]
  if (shape < 1) {
    const bell: Of = (q) => depth * Math.exp(-(((q - m) / w) ** 2))
    return {
      formula: `${c}*q - ${depth}*exp(-((q - ${m})/${w})^2)`,
      at: (q) => c * q - bell(q),
      slope: (q) => c + (2 * (q - m) * bell(q)) / w ** 2,
      cuts: [m - 8 * w, m - w / 2, m + w / 2, m + 8 * w],
    }
  }
  if (shape < 2) {
    return {
      formula: `${c}*q - ${depth}*max(0, 1 - abs(q - ${m})/${w})`,
      at: (q) => c * q - depth * Math.max(0, 1 - Math.abs(q - m) / w),
      slope: (q) => c + (q > lo && q < hi ? (Math.sign(q - m) * depth) / w : 0),
      corners: [lo, m, hi],
    }
  }
  return {
    formula: `${c}*q - if(q >= ${lo}, if(q <= ${hi}, ${depth}, 0), 0)`,
    at: (q) => c * q - (q >= lo && q <= hi ? depth : 0),
    slope: () => c,
    corners: [lo, hi],
  }
}

const COSTS = [fixed, root, falling, sShaped, kinked, stepped, spiked]

function demandOf(draw: Draw): { formula: string; at: Of; slope: Of; isLinear?: boolean } {
  const [a, b, e, kind] = [draw(80, 120), draw(0.7, 1.4), draw(1.1, 2.5), draw(0, 9)]
  if (kind < 4) return { formula: `${a} - ${b}*Q`, at: (Q) => a - b * Q, slope: () => -b, isLinear: true }
  if (kind < 5) {
    const at: Of = (Q) => 40 * (Q / 50) ** (-1 / e)
    return { formula: `40*(Q/50)^(-1/${e})`, at, slope: (Q) => -at(Q) / (e * Q) }
  }
  if (kind < 6) {
    const at: Of = (Q) => a * Math.exp(-Q / 60)
    return { formula: `${a}*exp(-Q/60)`, at, slope: (Q) => -at(Q) / 60 }
  }
  if (kind < 7) {
    const at: Of = (Q) => (25 * a) / (b + Q)
    return { formula: `25*${a}/(${b} + Q)`, at, slope: (Q) => -at(Q) / (b + Q) }
  }
  if (kind < 8) {
    // A kink either way. Where demand turns steeper, there is often a continuum of equilibria.
    const [kink, turn] = [draw(30, 70), draw(-0.4, 1)]
    return {
      formula: `${a} - ${b}*Q - (${turn})*max(Q - ${kink}, 0)`,
      at: (Q) => a - b * Q - turn * Math.max(Q - kink, 0),
      slope: (Q) => -b - (Q > kink ? turn : 0),
    }
  }
  return { formula: `${a} - ${b}*Q^2/100`, at: (Q) => a - (b * Q * Q) / 100, slope: (Q) => (-b * Q) / 50 }
}

export function drawsFrom(seed: number): Draw {
  const generator = mersenne(seed)
  return (lo, hi) => Number((lo + (hi - lo) * uniformFloat64(generator)).toPrecision(4))
}

/** Two to five firms, with costs of one family or of several. Some markets have taxes, bounds or conduct. */
export function randomMarket(seed: number): RandomMarket {
  const draw = drawsFrom(seed)
  const sometimes = (chance: number): boolean => draw(0, 1) < chance
  const pick = <T>(choices: T[]): T => choices[Math.floor(draw(0, choices.length)) % choices.length]
  const demand = demandOf(draw)
  const [unitTax, salesTax] = sometimes(0.25) ? [draw(0, 8), draw(0, 0.3)] : [0, 0]
  const [family, hasConduct] = [sometimes(0.5) ? [pick(COSTS)] : COSTS, sometimes(0.15)]
  const firms = Array.from({ length: pick([2, 2, 3, 3, 4, 5]) }, (): PlainFirm => {
    const cost = { corners: [], cuts: [], max: Infinity, ...pick(family)(draw) }
    const max = Math.min(cost.max, sometimes(0.25) ? draw(10, 50) : Infinity)
    return { ...cost, max, min: sometimes(0.08) ? draw(1, 8) : 0, conduct: hasConduct ? draw(0.3, 1) : 1 }
  })
  return {
    model: {
      format: 1,
      kind: 'market',
      name: `Random market ${seed}`,
      markets: [{ name: 'Market', price: demand.formula, unitTax, salesTax }],
      firms: firms.map(({ formula, min, max, conduct }, i) => ({
        name: 'ABCDE'[i],
        cost: formula,
        min,
        conduct,
        ...(max < Infinity && { max }),
      })),
    },
    price: (Q) => demand.at(Q) / (1 + salesTax) - unitTax,
    slope: (Q) => demand.slope(Q) / (1 + salesTax),
    firms,
    reach: 1e6,
    hasPotential: Boolean(demand.isLinear) && !hasConduct,
  }
}

/** Firms with fixed costs under linear demand, in a market with room for about half of them. */
export function entryMarket(count: number, seed: number): RandomMarket {
  const draw = drawsFrom(seed)
  const breakEven = (80 / (count / 2 + 1)) ** 2
  const rows = Array.from({ length: count }, (_, i) => ({
    name: `Firm ${i + 1}`,
    parameters: { c: 20 + draw(0, 20) / count, F: draw(0.6, 1) * breakEven },
  }))
  return {
    model: {
      format: 1,
      kind: 'market',
      name: `${count} firms with fixed costs`,
      markets: [{ name: 'Market', price: '100 - Q' }],
      cost: 'c*q + if(q > 0, F, 0)',
      firms: rows,
    },
    price: (Q) => 100 - Q,
    slope: () => -1,
    firms: rows.map(({ parameters: { c, F } }) => ({
      formula: '',
      at: (q) => c * q + (q > 0 ? F : 0),
      slope: () => c,
      corners: [],
      cuts: [],
      min: 0,
      max: Infinity,
      conduct: 1,
    })),
    reach: 100,
    hasPotential: true,
  }
}
