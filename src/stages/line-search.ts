/** The best point of a whole line: a grid, then each place where the second stage changes, then the highest peaks. */
import type { Interval } from '../maths/formula/interval.ts'
import { hair, clamp } from '../maths/scalar/bisect.ts'
import { bestOf } from '../maths/vector.ts'
import type { Work } from '../maths/work.ts'
import type { Play } from './stage.ts'

const STEPS = 32
/** An endless line is followed for so many doublings past its grid. */
const DOUBLINGS = 12
const MOST_BISECTIONS = 300
const MOST_PEAKS = 3
/** Shares of the line's width: where a change is located, and where a peak is near enough for a parabola. */
const EXACT = 1e-11
const NEAR_PEAK = 1e-4
const GOLDEN = (3 - Math.sqrt(5)) / 2

export interface Line {
  range: Interval
  width: number
  playAt(x: number): Work<Play | null>
  payoffOf(play: Play): number
}

export interface Sample {
  x: number
  play: Play | null
  /** −∞ without a play. */
  value: number
}

export function* sampleAt(line: Line, x: number): Work<Sample> {
  const play = yield* line.playAt(x)
  return { x, play, value: play ? line.payoffOf(play) : -Infinity }
}

export function* gridOn(line: Line, steps = STEPS): Work<Sample[]> {
  const { range, width } = line
  const places = Array.from({ length: steps }, (_, k) => range.lo + (width * k) / steps)
  for (let k = 0; k <= DOUBLINGS; k++) places.push(Math.min(range.hi, range.lo + width * 2 ** k))
  if (range.hi < Infinity) places.push(range.hi)
  const samples: Sample[] = []
  for (const x of new Set(places)) samples.push(yield* sampleAt(line, x))
  return samples
}

/** Gives every sample taken, in order, and the best. */
export function* searchLine(line: Line): Work<{ samples: Sample[]; best: Sample }> {
  const samples = yield* gridOn(line)
  yield* locateChanges(line, samples)
  samples.sort((a, b) => a.x - b.x)
  const peaks = [...samples.keys()]
    .filter(
      (k) =>
        samples[k].play &&
        !(samples[k].value <= samples[k - 1]?.value) &&
        !(samples[k].value < samples[k + 1]?.value),
    )
    .sort((j, k) => samples[k].value - samples[j].value)
  const tops: Sample[] = []
  for (const k of peaks.slice(0, MOST_PEAKS))
    tops.push(yield* climb(line, samples[k - 1] ?? samples[k], samples[k], samples[k + 1] ?? samples[k]))
  return { samples, best: bestOf([...tops, ...samples.slice(0, 1)], ({ value }) => value) }
}

/** A leader's best output is often just where a follower leaves or meets a bound, which no grid would hit. */
function* locateChanges(line: Line, samples: Sample[]): Work<void> {
  const differ = ([a, b]: Sample[]): boolean => a.play?.pattern !== b.play?.pattern
  const heightOf = ([a, b]: Sample[]): number => Math.max(a.value, b.value)
  let cells = samples
    .slice(1)
    .map((sample, k) => [samples[k], sample])
    .filter(differ)
  for (let count = 0; count < MOST_BISECTIONS && cells.length > 0; count++) {
    const cell = bestOf(cells, heightOf)
    const [a, b] = cell
    cells = cells.filter((other) => other !== cell)
    const { value: best } = bestOf(samples, ({ value }) => value)
    const isHopeless = b.x - a.x < line.width / STEPS / 64 && heightOf(cell) < best - Math.abs(best) / 20
    if (
      isHopeless ||
      b.x - a.x <= EXACT * Math.min(line.width, Math.max(Math.abs(a.x), NEAR_PEAK * line.width))
    )
      continue
    const middle = yield* sampleAt(line, (a.x + b.x) / 2)
    samples.push(middle)
    cells.push(
      ...[
        [a, middle],
        [middle, b],
      ].filter(differ),
    )
  }
}

/** Golden sections, which need no smoothness. They give a smooth peak only half its digits, and a Newton step the rest. */
function* climb(line: Line, left: Sample, top: Sample, right: Sample): Work<Sample> {
  let [lo, hi] = [left.x, right.x]
  const step = (hi - lo) / 32
  if (top === left || top === right) {
    const inward = yield* sampleAt(line, top.x + (top === left ? 1 : -1) * 1e-5 * (hi - lo))
    if (!(inward.value > top.value)) return top
  }
  for (const width of [step / 16, EXACT * Math.max(Math.abs(top.x), step)]) {
    while (hi - lo > Math.max(width, 4 * hair(top.x))) {
      const trial = yield* sampleAt(line, top.x + GOLDEN * ((hi - top.x > top.x - lo ? hi : lo) - top.x))
      const [kept, dropped] = trial.value > top.value ? [trial, top] : [top, trial]
      if (dropped.x < kept.x) lo = dropped.x
      else hi = dropped.x
      top = kept
    }
    const peak = width === step / 16 ? yield* smoothPeak(line, top, step) : null
    if (peak) return peak
  }
  return top
}

function* smoothPeak(line: Line, start: Sample, step: number): Work<Sample | null> {
  let top = start
  for (let pass = 0; pass < 2; pass++) {
    const shape = yield* shapeAt(line, top, step)
    if (!shape) return null
    top = yield* sampleAt(line, top.x - clamp(shape.slope / shape.curvature, -step, step))
  }
  return top.value >= start.value - 1e-12 * Math.abs(start.value) ? top : null
}

/** By five points. Null unless the payoff is smooth and concave there. */
export function* shapeAt(
  line: Line,
  center: Sample,
  step: number,
): Work<{ slope: number; curvature: number } | null> {
  if (!(center.x - 2 * step >= line.range.lo && center.x + 2 * step <= line.range.hi)) return null
  const around: Sample[] = []
  for (const k of [-2, -1, 1, 2]) around.push(yield* sampleAt(line, center.x + k * step))
  const [a, b, c, d] = around.map(({ value }) => value - center.value)
  const isSmooth =
    around.every(({ play }) => play?.pattern === center.play?.pattern) &&
    Math.abs(a + d - 4 * (b + c)) < -1e-2 * (b + c)
  return isSmooth ? { slope: (a - d + 8 * (c - b)) / (12 * step), curvature: (b + c) / step ** 2 } : null
}
