import { splitLargest } from '../report/largest.ts'
import { selectChunks, selectIterate } from './chunks.ts'
import { selectLayout } from './runs.ts'
import type { Database } from './sqlite.ts'
import { type SeriesPoint, Thinner } from './thinning.ts'

export interface IteratePath {
  label: string
  /** Its place in an iterate's point: the variables, then the shadow prices. */
  index: number
  points: SeriesPoint[]
}

/** What the charts of a run draw. Each series is thinned apart, so that it keeps its own spikes. */
export interface IterateSeries {
  /** How many iterates are stored, the start included. */
  count: number
  residual: SeriesPoint[]
  step: SeriesPoint[]
  /** The variables that end largest, in the model's order. */
  paths: IteratePath[]
  /** The sum of the other variables, if there are any and the largest were asked for. */
  rest: { count: number; points: SeriesPoint[] } | null
  shadowPrices: IteratePath[]
}

export function selectSeries(
  database: Database,
  id: number,
  maxPoints: number,
  /** How many of the largest variables to follow, or the name of the only one. */
  wanted: number | string,
): IterateSeries {
  const { variables, constraints } = selectLayout(database, id)
  const last = selectIterate(database, id, Number.MAX_SAFE_INTEGER)
  if (!last) return { count: 0, residual: [], step: [], paths: [], rest: null, shadowPrices: [] }

  const size = (index: number) => Math.abs(last.point[index]) || 0
  const choose = (labels: string[], offset: number) => {
    const all = labels.map((label, i) => ({ label, index: offset + i }))
    if (typeof wanted === 'string') return all.filter(({ label }) => label === wanted)
    return splitLargest(all, ({ index }) => size(index), wanted).largest
  }
  const thinner = () => new Thinner(0, last.iteration, maxPoints)
  const [residual, step, rest] = [thinner(), thinner(), thinner()]
  const chosen = [...choose(variables, 0), ...choose(constraints, variables.length)]
  const thinners = chosen.map(thinner)
  const followed = new Set(chosen.map(({ index }) => index))
  const others =
    typeof wanted === 'string' ? [] : [...variables.keys()].filter((index) => !followed.has(index))

  const width = last.point.length
  for (const { first, steps, residuals, points } of selectChunks(database, id)) {
    for (let row = 0; row < steps.length; row++) {
      residual.add(first + row, residuals[row])
      step.add(first + row, steps[row])
      for (let i = 0; i < chosen.length; i++)
        thinners[i].add(first + row, points[row * width + chosen[i].index])
      if (others.length === 0) continue
      let sum = 0
      for (const index of others) sum += points[row * width + index]
      rest.add(first + row, sum)
    }
  }

  const paths = chosen.map((path, i) => ({ ...path, points: thinners[i].points }))
  return {
    count: last.iteration + 1,
    residual: residual.points,
    step: step.points,
    paths: paths.filter(({ index }) => index < variables.length),
    rest: others.length > 0 ? { count: others.length, points: rest.points } : null,
    shadowPrices: paths.filter(({ index }) => index >= variables.length),
  }
}
