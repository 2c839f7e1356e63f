/** Seeded price games, each twice over: as a model file for the engine, and as plain functions that share no code with it. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'

export const FAMILIES = [
  'logit',
  'nested',
  'types',
  'ces',
  'linear',
  'aids',
  'formulas',
  'identical',
  'types',
  'linear',
]

const sum = (values) => values.reduce((total, value) => total + value, 0)
const range = (count) => [...Array(count).keys()]

export function randomGame(seed) {
  const generator = mersenne(seed)
  const random = () => uniformFloat64(generator)
  const between = (lo, hi) => lo + (hi - lo) * random()
  const whole = (lo, hi) => Math.floor(between(lo, hi + 1))
  const family = FAMILIES[seed % FAMILIES.length]
  // A typical price and a typical quantity.
  const [money, size] = random() < 0.5 ? [1, 1] : [10 ** whole(-4, 6), 10 ** whole(-3, 8)]
  const isChoice = ['logit', 'nested', 'types', 'ces'].includes(family)
  const count = whole(2, isChoice && random() < 0.12 ? 9 : family === 'formulas' || random() < 0.5 ? 3 : 5)
  const names = range(count).map((j) => `P${j}`)
  const ownerCount = whole(random() < 0.1 ? 1 : 2, count)
  const owners = names.map((_, j) => (j < ownerCount ? j : whole(0, ownerCount - 1)))
  const tools = { random, between, whole, money, size, names }
  const demand = DEMANDS[family](tools)

  const isPlain = family === 'identical' || random() < 0.5
  const products = names.map(() => {
    const cost = costOf(tools, isPlain || random() < 0.3 ? 0 : whole(0, 8))
    const bound = random()
    const terms = {
      ...(random() < 0.15 && { unitTax: money * between(-0.1, 0.4) }),
      ...(random() < 0.15 && { salesTax: between(0, 0.4) }),
      ...(!isPlain && random() < 0.15 && { capacity: (size * between(0.1, 0.6)) / count }),
    }
    if (terms.capacity || bound > 0.15) return { cost, terms }
    const price = money * between(1, 2.5)
    const bounds = [{ minPrice: price }, { maxPrice: price }, { minPrice: price, maxPrice: price }]
    return { cost, terms: { ...terms, ...bounds[Math.floor(bound * 20)] } }
  })
  const stake = ownerCount > 1 && random() < 0.12 ? between(-0.2, 0.8) : 0
  const onConsumers = demand.surplus && random() < 0.06 ? between(0, 0.8) : 0
  const aims = {
    name: 'F0',
    ...(stake && { weights: { F1: stake } }),
    ...(onConsumers && { consumerWeight: onConsumers }),
  }

  const profitOf = (j, price, quantity) => {
    const { unitTax = 0, salesTax = 0 } = products[j].terms
    return (
      (quantity === 0 ? 0 : quantity * (price / (1 + salesTax) - unitTax)) - products[j].cost.at(quantity)
    )
  }
  return {
    family,
    money,
    size,
    model: {
      format: 1,
      kind: 'bertrand',
      name: `Game ${seed}`,
      demand: demand.written,
      products: names.map((name, j) => ({
        name,
        owner: `F${owners[j]}`,
        cost: products[j].cost.formula,
        ...products[j].terms,
        ...demand.rows?.[j],
      })),
      ...((stake || onConsumers) && { owners: [aims] }),
    },
    owners: range(ownerCount).map((f) => ({
      name: `F${f}`,
      products: range(count).filter((j) => owners[j] === f),
    })),
    bounds: products.map(({ terms: { minPrice = 0, maxPrice = Infinity } }) => [minPrice, maxPrice]),
    mayWithdraw: family !== 'aids',
    /** −∞ where the owner's own sales break a limit by more than the share `slack`. */
    payoff(f, prices, slack = 0) {
      const breakEven = products.map(
        ({ cost, terms: { unitTax = 0, salesTax = 0 } }) => (cost.unit + unitTax) * (1 + salesTax),
      )
      const quantities = demand.at(prices, breakEven, slack)
      let total = f === 0 && onConsumers ? onConsumers * demand.surplus(prices) : 0
      for (let j = 0; j < count; j++) {
        const weight = owners[j] === f ? 1 : f === 0 && owners[j] === 1 ? stake : 0
        const isBroken =
          quantities[j] < 0 || quantities[j] > (products[j].terms.capacity ?? Infinity) * (1 + slack)
        if (owners[j] === f && isBroken) return -Infinity
        if (weight) total += weight * profitOf(j, prices[j], Math.max(0, quantities[j]))
      }
      return Number.isFinite(total) ? total : -Infinity
    },
  }
}

function costOf({ between, money, size }, kind) {
  const unit = money * between(0.3, 1.3)
  const [fixed, knot] = [money * size * between(0, 0.3) ** 2, size * between(0.03, 0.3)]
  const [steep, rise] = [(money / size) * between(0, 3), money * between(0, 1)]
  const [formula, extra] = [
    ['0', () => 0],
    ['0', () => 0],
    [`${steep}*q^2`, (q) => steep * q * q],
    [`if(q > 0, ${fixed}, 0)`, (q) => (q > 0 ? fixed : 0)],
    [`if(q > 0, ${fixed}, 0) + ${steep}*q^2`, (q) => (q > 0 ? fixed : 0) + steep * q * q],
    [`${rise}*max(q - ${knot}, 0)`, (q) => rise * Math.max(q - knot, 0)],
    [`${rise * knot}*ln(1 + q/${knot})`, (q) => rise * knot * Math.log(1 + q / knot)],
    [`if(q > ${knot}, ${fixed}, 0)`, (q) => (q > knot * (1 + 1e-9) ? fixed : 0)],
    [`${fixed} + ${rise * knot}*(q/${knot})^1.5/4`, (q) => fixed + (rise * knot * (q / knot) ** 1.5) / 4],
  ][kind]
  return { unit, formula: `${unit}*q + ${formula}`, at: (q) => unit * q + extra(q) }
}

/** Berry's nested logit shares and log-sum, for utilities of moderate size. */
function choose(utilities, nests, nesting, outside) {
  const top = Math.max(...utilities, outside ? 0 : -1e300)
  const peaks = nests.map((g) => Math.max(-1e300, ...utilities.filter((_, k) => nests[k] === g)))
  const weights = utilities.map((utility, j) => Math.exp((utility - peaks[j]) / (1 - nesting)))
  const sums = nests.map((g) => sum(weights.filter((_, k) => nests[k] === g)))
  const ofNests = sums.map((total, j) => Math.exp(peaks[j] - top) * total ** (1 - nesting))
  const all = (outside ? Math.exp(-top) : 0) + sum(ofNests.filter((_, j) => nests.indexOf(nests[j]) === j))
  return {
    shares: weights.map((weight, j) => weight && ((weight / sums[j]) * ofNests[j]) / all),
    logSum: top + Math.log(all),
  }
}

function logit({ random, between, whole, money, size, names }, nesting, typeCount) {
  const nests = names.map(() => (nesting ? whole(0, 2) : 0))
  const outsideGood = random() < 0.9
  const qualities = names.map(() => between(0, 5))
  const types = range(typeCount).map((t) => ({
    weight: between(0.1, 1) / (t + 1),
    priceSensitivity: (t === 0 ? between(1, 4) : 10 ** between(-1, 0.5)) / money,
    extra: names.map(() => (t > 0 && random() < 0.5 ? between(-2, 2) : 0)),
  }))
  const total = sum(types.map(({ weight }) => weight))
  const choices = (prices) =>
    types.map(({ priceSensitivity, extra }) =>
      choose(
        prices.map((p, j) => qualities[j] + extra[j] - priceSensitivity * p),
        nests,
        nesting,
        outsideGood,
      ),
    )
  const consumers = types.map(({ extra, ...type }) => ({
    ...type,
    tastes: Object.fromEntries(names.map((name, j) => [name, extra[j]])),
  }))
  return {
    written: {
      system: 'logit',
      size,
      nesting,
      outsideGood,
      ...(typeCount > 1 ? { consumers } : { priceSensitivity: types[0].priceSensitivity }),
    },
    rows: names.map((_, j) => ({ quality: qualities[j], nest: `N${nests[j]}` })),
    at(prices) {
      const each = choices(prices)
      return prices.map(
        (_, j) => (size * sum(types.map(({ weight }, t) => weight * each[t].shares[j]))) / total,
      )
    },
    surplus: (prices) =>
      (size *
        sum(choices(prices).map(({ logSum }, t) => (types[t].weight * logSum) / types[t].priceSensitivity))) /
      total,
  }
}

/** By Gauss and Seidel: each price in turn is lowered to where its product sells nothing, if it must be. */
function virtualPrices(intercepts, slopes, prices) {
  const counted = prices.map((price) => Math.min(price, 1e3 * Math.abs(intercepts[0] / slopes[0][0])))
  for (let sweep = 0, moved = true; moved && sweep < 2000; sweep++) {
    moved = false
    slopes.forEach((row, j) => {
      const choke = (intercepts[j] + sum(row.map((slope, k) => (k === j ? 0 : slope * counted[k])))) / -row[j]
      moved ||= Math.abs(Math.min(prices[j], choke) - counted[j]) > 1e-15 * Math.abs(counted[j])
      counted[j] = Math.min(prices[j], choke)
    })
  }
  return counted
}

const DEMANDS = {
  logit: (tools) => logit(tools, 0, 1),
  nested: (tools) => logit(tools, tools.between(0.05, 0.9), 1),
  types: (tools) => logit(tools, tools.random() < 0.15 ? tools.between(0.1, 0.6) : 0, tools.whole(2, 4)),
  ces({ random, between, whole, money, size, names }) {
    const [substitution, nesting, outsideGood] = [
      between(1.5, 7),
      random() < 0.5 ? 0 : between(0.1, 0.8),
      random() < 0.8,
    ]
    const nests = names.map(() => (nesting ? whole(0, 2) : 0))
    const qualities = names.map(() => between(-1, 2) + (substitution - 1) * Math.log(1.5 * money))
    const choice = (prices) =>
      choose(
        prices.map((p, j) => qualities[j] + (1 - substitution) * Math.log(p)),
        nests,
        nesting,
        outsideGood,
      )
    return {
      written: { system: 'ces', budget: money * size, substitution, nesting, outsideGood },
      rows: names.map((_, j) => ({ quality: qualities[j], nest: `N${nests[j]}` })),
      at: (prices) => choice(prices).shares.map((share, j) => (money * size * share) / prices[j]),
      surplus: (prices) => (money * size * choice(prices).logSum) / (substitution - 1),
    }
  },
  linear({ random, between, money, size, names }) {
    const [isSymmetric, least] = [random() < 0.7, random() < 0.15 ? -0.5 : 0]
    const drawn = names.map(() => names.map(() => between(least, 1)))
    const cross = drawn.map((row, j) =>
      row.map((entry, k) => (j === k ? 0 : isSymmetric && k < j ? drawn[k][j] : entry)),
    )
    const closeness = between(0.2, 0.92)
    const unit = size / money / names.length
    const slopes = cross.map((row, j) => {
      const own =
        Math.max(0.2, sum(row.map(Math.abs)), sum(cross.map((other) => Math.abs(other[j])))) / closeness
      return row.map((entry, k) => unit * (j === k ? -own : entry))
    })
    const chokes = names.map(() => money * between(1.6, 3))
    const intercepts = slopes.map((row) => -sum(row.map((slope, k) => slope * chokes[k])))
    const at = (prices) => {
      const counted = virtualPrices(intercepts, slopes, prices)
      return slopes.map((row, j) =>
        counted[j] < prices[j]
          ? 0
          : Math.max(0, intercepts[j] + sum(row.map((slope, k) => slope * counted[k]))),
      )
    }
    const surplus = (prices) =>
      sum(at(prices).map((quantity, j) => quantity && (quantity * (chokes[j] - prices[j])) / 2))
    return {
      written: { system: 'linear', slopes },
      rows: intercepts.map((intercept) => ({ intercept })),
      at,
      surplus: isSymmetric && surplus,
    }
  },
  aids({ random, between, money, size, names }) {
    const weights = names.map(() => between(0.3, 1))
    const shares = weights.map((weight) => weight / sum(weights))
    const [steepness, elasticity] = [between(1, 4), random() < 0.5 ? 1 : between(0.6, 2)]
    const slopes = shares.map((a, j) => shares.map((b, k) => steepness * a * (b - Number(j === k))))
    const budget = money * size * money ** (elasticity - 1)
    return {
      written: { system: 'aids', slopes, budget, elasticity },
      rows: shares.map((intercept) => ({ intercept })),
      at(prices, _, slack) {
        const logs = prices.map((price) => Math.log(price / money))
        const now = slopes.map((row, j) => shares[j] + sum(row.map((slope, k) => slope * logs[k])))
        const spending =
          money *
          size *
          Math.exp((1 - elasticity) * sum(logs.map((log, j) => (log * (shares[j] + now[j])) / 2)))
        return now.map((share, j) =>
          share >= -Math.max(slack, 1e-13) && share < 2e-12 ? 0 : (spending * share) / prices[j],
        )
      },
    }
  },
  formulas({ between, whole, money, size, names }) {
    const kind = whole(0, 3)
    const rows = names.map((_, j) => {
      const k = (j + 1) % names.length
      const [a, b, d] = [between(1, 3), between(1.5, 3), between(0, 1)]
      const [own, other] = [`(p/${money})`, `(p[${names[k]}]/${money})`]
      const [formula, at] = [
        [`${a} - ${b / 2}*${own} + ${d / 2}*${other}`, (p, r) => a - (b / 2) * p + (d / 2) * r],
        [`${a}*${own}^(-${b})*${other}/(1 + ${other})`, (p, r) => (a * p ** -b * r) / (1 + r)],
        [
          `exp(${a} - ${b}*${own})/(1 + exp(${a} - ${b}*${own}) + exp(2 - 2*${other}))`,
          (p, r) => Math.exp(a - b * p) / (1 + Math.exp(a - b * p) + Math.exp(2 - 2 * r)),
        ],
        [
          `min(${a}, ${b}*(2.5 - ${own}))/3 + ${d / 5}*exp(-${own}/3)*min(${other}, 2)`,
          (p, r) => Math.min(a, b * (2.5 - p)) / 3 + (d / 5) * Math.exp(-p / 3) * Math.min(r, 2),
        ],
      ][kind]
      return {
        formula: `${size}*(${formula})`,
        at: (prices) =>
          prices[j] === Infinity ? 0 : Math.max(0, size * at(prices[j] / money, prices[k] / money)),
      }
    })
    return {
      written: { system: 'formulas' },
      rows: rows.map(({ formula }) => ({ demand: formula })),
      at: (prices) => rows.map(({ at }) => at(prices)),
    }
  },
  identical({ between, whole, money, size }) {
    const [a, b] = [between(0.8, 4), between(1.2, 4)]
    const [formula, at] = [
      [`${a} - p/${money}`, (p) => a - p],
      [`(p/${money})^(-${b})`, (p) => p ** -b],
      [`exp(-${b}*p/${money}) + if(p < ${a * money}, 0.05, 0)`, (p) => Math.exp(-b * p) + (p < a ? 0.05 : 0)],
    ][whole(0, 2)]
    return {
      written: { system: 'identical', formula: `${size}*(${formula})` },
      at(prices, costs) {
        const lowest = Math.min(...prices)
        const tied = prices.map((price) => price <= lowest * (1 + 1e-12) && price < Infinity)
        const winners = tied.map(
          (isTied, j) => isTied && costs.every((cost, k) => !tied[k] || cost >= costs[j]),
        )
        return winners.map((wins) =>
          wins ? Math.max(0, size * at(lowest / money)) / winners.filter(Boolean).length : 0,
        )
      },
    }
  },
}
