import { isLevel, sortedNumbers } from '../../src/report/statistics.ts'
import { hasSeveral, isVerified, type SweepPoint } from '../../src/studies/sweep/report/data.ts'
import type { Axis, Plot, Series } from '../../src/report/plot.ts'

export const UNVERIFIED = 'No verified equilibrium'
const SEVERAL = 'Several equilibria'
/** A step this many times as large as those beside it is a jump. */
const SUDDEN = 4
/** With no more points than this, a line shows where to click. */
const MOST_DOTTED = 30

/** A plot, and the point of the study behind each of its marks. */
export interface Picture {
  plot: Plot
  /** For export, where the plot draws more than its data. */
  data?: Plot
  pointAt?: (series: number | undefined, index: number) => SweepPoint | undefined
}

/** One place on a line. It has no point if that is not yet solved. */
export interface Place {
  x: number
  y: number | null
  point?: SweepPoint
}

interface Line extends Pick<Series, 'label' | 'colour' | 'shape' | 'dotted' | 'unlisted'> {
  places: Place[]
}

export const isSound = ({ point, y }: Place) => point !== undefined && isVerified(point) && y !== null

const seriesOf = (lines: Line[]): Series[] =>
  lines.map(({ places, ...style }) => ({ ...style, points: places.map(({ x, y }) => ({ x, y })) }))

/** A line shows nothing of a point between two breaks, so that gets a dot. */
function dotsOf({ places, ...line }: Line): Line {
  const isLone = (place: Place, i: number) =>
    isSound(place) && [i - 1, i + 1].every((k) => !(k in places) || !isSound(places[k]))
  return { ...line, shape: 'dot', unlisted: true, places: places.filter(isLone) }
}

/** Breaks the line at each sudden step at which a firm enters or leaves, or another equilibrium may take over. */
function withJumps(places: Place[]): Place[] {
  const stepTo = (i: number): number => Math.abs((places[i]?.y ?? NaN) - (places[i - 1]?.y ?? NaN))
  return places.flatMap((place, i) => {
    const [from, to] = [places[i - 1]?.point, place.point]
    const beside = [stepTo(i - 1), stepTo(i + 1)].filter((step) => step >= 0)
    const isSudden =
      beside.length > 0 && stepTo(i) > SUDDEN * Math.max(...beside) + 1e-7 * Math.abs(place.y ?? 0) + 1e-9
    const mayJump = from?.active !== to?.active || [from, to].some((point) => point?.uniqueness === 'several')
    return isSudden && mayJump ? [{ x: place.x, y: null }, place] : [place]
  })
}

/** With room below the data. A level line gets room on both sides, or the solver's rounding would fill the chart. */
function boundsOf(places: Place[]): { min: number; max?: number } {
  const heights = sortedNumbers(places.map(({ y }) => y))
  if (heights.length === 0) return { min: 0, max: 1 }
  const [least, most] = [heights[0], heights[heights.length - 1]]
  if (!isLevel(heights)) return { min: least - (most - least) / 10 }
  const room = (Math.abs(least) || 1) / 10
  return { min: least - room, max: most + room }
}

/** Lines that break at every point without a verified equilibrium, and a cross for each of those. */
export function pictureOf(x: Axis, title: string, lines: Line[]): Picture {
  const all = lines.flatMap(({ places }) => places)
  const bounds = boundsOf(all)
  const unverified = new Map(all.flatMap((it) => (it.point && !isVerified(it.point) ? [[it.point, it]] : [])))
  const crosses: Line = { label: UNVERIFIED, shape: 'cross', places: [...unverified.values()] }
  const broken = lines.map((line) => ({
    ...line,
    dotted: !line.shape && line.places.length <= MOST_DOTTED,
    places: line.places.map((place) => (isSound(place) ? place : { ...place, y: null })),
  }))
  const cut = broken.map((line) => (line.shape ? line : { ...line, places: withJumps(line.places) }))
  const rings: Line = {
    label: SEVERAL,
    shape: 'ring',
    places: all.filter((it) => isSound(it) && it.point && hasSeveral(it.point)),
  }
  const drawn = [
    ...cut,
    ...cut.filter(({ shape }) => !shape).map(dotsOf),
    rings,
    // A cross without a value of its own stands on the axis.
    { ...crosses, places: crosses.places.map((place) => ({ ...place, y: place.y ?? bounds.min })) },
  ].filter(({ places }) => places.length > 0)
  const isBounded = bounds.max !== undefined || crosses.places.some(({ y }) => y === null)
  const frame = { title: `${title} against ${x.title}`, x, y: { title, ...(isBounded && bounds) } }
  return {
    plot: { ...frame, series: seriesOf(drawn) },
    data: { ...frame, series: seriesOf([...broken, crosses]) },
    pointAt: (line, index) => (line === undefined ? undefined : drawn[line].places[index].point),
  }
}
