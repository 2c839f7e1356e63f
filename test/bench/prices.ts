// Times price competition, beside a dense fixed point in NumPy:
//   npx node test/bench/prices.ts
import { execFileSync } from 'node:child_process'
import { loadavg } from 'node:os'
import { fileURLToPath } from 'node:url'
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64'
import { mersenne } from 'pure-rand/generator/mersenne'
import { solve } from '../../src/index.ts'
import { GALLERY } from '../../src/model/gallery.ts'

const ALPHA = 1.5

/** Qualities fall with the number of products, so that the outside good keeps a share. */
function logit(count, owners) {
  const generator = mersenne(count)
  const products = Array.from({ length: count }, (_, j) => ({
    name: `P${j}`,
    owner: `F${j % owners}`,
    quality: 3 + 2 * uniformFloat64(generator) - Math.log(count),
    parameters: { c: 0.5 + uniformFloat64(generator) },
  }))
  return {
    format: 1,
    kind: 'bertrand',
    name: 'Logit',
    demand: { system: 'logit', priceSensitivity: ALPHA },
    cost: 'c*q',
    products,
  }
}

/** The fastest of some runs, each from reading the model to its verdict and outcomes. */
async function fastest(model, runs) {
  let best = { milliseconds: Infinity, solving: Infinity, result: null }
  for (let run = 0; run < runs; run++) {
    const began = performance.now()
    const result = await solve({ model }, { look: 'proofs' })
    const solving = 1000 * (result.seconds.prepare + result.seconds.solve)
    best = {
      milliseconds: Math.min(best.milliseconds, performance.now() - began),
      solving: Math.min(best.solving, solving),
      result,
    }
  }
  if (best.result.verdict !== 'equilibrium') throw new Error(best.result.explanation)
  return best
}

function peer({ products }) {
  const input = JSON.stringify({
    alpha: ALPHA,
    quality: products.map(({ quality }) => quality),
    cost: products.map(({ parameters }) => parameters.c),
    owner: products.map(({ owner }) => Number(owner.slice(1))),
  })
  return JSON.parse(
    execFileSync('python3', [fileURLToPath(new URL('prices.py', import.meta.url))], { input }).toString(),
  )
}

const [, , size] = process.argv
if (size) {
  // A process of its own for each size, so that its peak memory is its own.
  const before = process.resourceUsage().maxRSS
  const { milliseconds } = await fastest(logit(Number(size), 50), 3)
  console.log(
    `${size} products: ${milliseconds.toFixed(0)} ms, ${((process.resourceUsage().maxRSS - before) / 1024).toFixed(0)} MB`,
  )
} else {
  console.log(`Load: ${loadavg()[0].toFixed(1)}`)
  for (const owners of [5, 50, 5000]) {
    const model = logit(5000, owners)
    const [{ milliseconds, result }, theirs] = [await fastest(model, 8), peer(model)]
    const apart = Math.max(...result.point.map((price, j) => Math.abs(price / theirs.prices[j] - 1)))
    console.log(
      `5,000 products of ${owners} owners: ${milliseconds.toFixed(0)} ms with the verdict; NumPy ${theirs.numpy} ` +
        `${(1000 * theirs.seconds).toFixed(0)} ms in ${theirs.iterations} steps; ${((1000 * theirs.seconds) / milliseconds).toFixed(1)} times as fast; prices differ by ${apart.toExponential(0)}`,
    )
  }
  const cereal = await fastest(GALLERY.find(({ id }) => id === 'cereal').model, 60)
  console.log(
    `Cereal: ${cereal.solving.toFixed(2)} ms to read and solve, ${cereal.milliseconds.toFixed(0)} ms with the verdict`,
  )
  for (const count of [10_000, 100_000])
    process.stdout.write(execFileSync(process.execPath, [fileURLToPath(import.meta.url), String(count)]))
}
