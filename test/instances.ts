/** Large markets, for the tests and the benchmark. */
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus'

function drawing(seed) {
  const generator = xoroshiro128plus(seed)
  // The first draws of nearby seeds are alike.
  generator.jump()
  return (lo, hi) => lo + (hi - lo) * uniformFloat64(generator)
}

/** Malitsky, Mathematical Programming 184 (2020): P = (5000/Q)^(1/γ), and marginal cost c + (Lq)^(1/β). */
export function malitsky(scenario, count, seed) {
  const draw = drawing(seed)
  const [gamma, ...betas] = scenario === 'a' ? [1.1, 0.5, 2] : [1.5, 0.3, 4]
  return {
    format: 1,
    kind: 'market',
    name: `Scenario ${scenario}`,
    parameters: { gamma },
    markets: [{ name: 'Market', price: '(5000/Q)^(1/gamma)' }],
    cost: 'c*q + beta/(beta+1) * L^(1/beta) * q^(1 + 1/beta)',
    firms: Array.from({ length: count }, (_, i) => ({
      name: `F${i}`,
      parameters: { c: draw(1, 100), L: draw(0.5, 5), beta: draw(...betas) },
    })),
  }
}

/** ‖q − max(q − F(q), 0)‖ for such a market, with none of the engine's code. */
export function naturalResidual({ parameters: { gamma }, firms }, point) {
  const total = point.reduce((sum, q) => sum + q, 0)
  const price = (5000 / total) ** (1 / gamma)
  const squares = firms.map(({ parameters: { c, L, beta } }, i) => {
    const loss = c + (L * point[i]) ** (1 / beta) - price + (point[i] * price) / (gamma * total)
    return Math.min(point[i], loss) ** 2
  })
  return Math.sqrt(squares.reduce((sum, square) => sum + square, 0))
}

/** Plants with capacities, scattered on a square, that pay by distance to deliver to every market. */
export function regions({
  plants,
  markets,
  owners,
  cost = 'c*q + d*q^2/2',
  price = (a, b) => `${a} - ${b}*Q`,
  seed = 1,
}) {
  const draw = drawing(seed)
  const places = Array.from({ length: markets }, (_, m) => ({
    name: `M${m}`,
    x: draw(0, 10),
    y: draw(0, 10),
  }))
  return {
    format: 1,
    kind: 'market',
    name: 'Regions',
    markets: places.map(({ name }) => ({
      name,
      price: price(draw(80, 120), (draw(2, 8) * markets) / plants),
    })),
    cost,
    firms: Array.from({ length: plants }, (_, i) => {
      const [x, y] = [draw(0, 10), draw(0, 10)]
      return {
        name: `F${i}`,
        owner: `O${i % owners}`,
        max: draw(5, 40),
        parameters: { c: draw(10, 40), d: draw(0.1, 1) },
        sells: Object.fromEntries(places.map((place) => [place.name, Math.hypot(place.x - x, place.y - y)])),
      }
    }),
  }
}
