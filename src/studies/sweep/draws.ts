import { mersenne } from 'pure-rand/generator/mersenne'
import type { Distribution, Uncertainty } from './design.ts'

/** In [0, 1), with 53 bits: genrand_res53 of Matsumoto and Nishimura. */
function uniformNumbers(seed: number): () => number {
  const generator = mersenne(seed)
  return () => ((generator.next() >>> 5) * 2 ** 26 + (generator.next() >>> 6)) / 2 ** 53
}

/** Box and Muller (1958). */
const standardNormal = (uniform: () => number) =>
  Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform())

const SAMPLERS: Record<Distribution, (uniform: () => number, figures: number[]) => number> = {
  uniform: (uniform, [low, high]) => low + (high - low) * uniform(),
  normal: (uniform, [mean, deviation]) => mean + deviation * standardNormal(uniform),
  lognormal: (uniform, [median, deviation]) => median * Math.exp(deviation * standardNormal(uniform)),
  integer: (uniform, [low, high]) => low + Math.floor((high - low + 1) * uniform()),
  triangular(uniform, [low, mode, high]) {
    const [u, width] = [uniform(), high - low]
    return u * width < mode - low
      ? low + Math.sqrt(u * width * (mode - low))
      : high - Math.sqrt((1 - u) * width * (high - mode))
  },
}

/** A row a draw. One stream is read draw after draw, so more draws begin with the same rows. */
export function drawsOf(varied: Uncertainty[], count: number, seed: number): number[][] {
  const uniform = uniformNumbers(seed)
  return Array.from({ length: count }, () =>
    varied.map(({ distribution, figures }) => SAMPLERS[distribution](uniform, figures)),
  )
}
