import { sellersOf } from '../../src/games/kinds.ts'
import type { Reactions } from '../../src/studies/equilibria/reactions.ts'
import type { Result } from '../../src/games/result.ts'
import type { Point } from '../../src/report/samples.ts'
import type { Axis, Plot, Series } from '../../src/report/plot.ts'
import { colourOf } from '../../src/report/palette.ts'

const PATH_COLOUR = '#8a8f99'
const MOST_BARS = 24
const MOST_FIRMS = 12

/** One series, with a break between its parts. */
const broken = (parts: Point[][]): Point[] =>
  parts.flatMap((part, k) => (k === 0 ? part : [{ x: part[0].x, y: null }, ...part]))

export function reactionPlot({
  names,
  choice,
  reaches,
  curves,
  equilibria,
  complete,
  path,
  lead,
}: Reactions): Plot {
  const replies = curves.flatMap((stretches, i): Series[] => {
    const jumps = stretches.slice(1).map((stretch, k) => [...stretches[k].slice(-1), stretch[0]])
    const colour = colourOf(i)
    return [
      { label: `Reply of ${names[i]}`, points: broken(stretches), colour },
      { label: `Jumps of ${names[i]}`, points: broken(jumps), colour, shape: 'dashed', unlisted: true },
    ]
  })
  const series: Series[] = [
    ...replies,
    { label: 'Iterates', points: path, colour: PATH_COLOUR },
    { label: 'Start', points: path.length > 1 ? path.slice(0, 1) : [], colour: PATH_COLOUR, shape: 'square' },
    { label: 'End', points: path.slice(-1), shape: 'dot' },
    {
      label: lead ? 'Moving at once' : complete ? 'Equilibria' : 'Equilibria found',
      points: equilibria,
      shape: 'ring',
    },
    ...(lead
      ? [
          {
            label: `Isoprofit curve of ${names[lead.firm]}`,
            points: lead.isoprofit,
            colour: colourOf(lead.firm),
            shape: 'dashed' as const,
          },
          { label: `${names[lead.firm]} leads`, points: [lead.outcome], shape: 'diamond' as const },
        ]
      : []),
  ]
  // A curve that runs along an axis must stay in sight.
  const axis = (i: number): Axis => ({
    title: `${choice} of ${names[i]}`,
    min: -reaches[i] / 30,
    max: reaches[i],
  })
  return {
    title: 'Reaction curves',
    note: [
      curves.some((stretches) => stretches.length > 1) && 'Straight dashes mark a jump in a best reply.',
      complete && equilibria.length === 0 && 'The curves never meet: there is no equilibrium.',
      !complete && 'Other equilibria may exist.',
    ]
      .filter(Boolean)
      .join(' '),
    x: axis(0),
    y: axis(1),
    series: series.filter(({ label, points }) => points.length > (label === 'Iterates' ? 1 : 0)),
  }
}

/** A bar an equilibrium, made of the firms' outputs. Many firms are shown as one. */
export function outputsPlot(equilibria: Result[]): Plot {
  const shown = equilibria.slice(0, MOST_BARS)
  const bars = (label: string, colour: string, output: (result: Result) => number): Series => ({
    label,
    colour,
    shape: 'bars',
    points: shown.map((result, x) => ({ x, y: output(result) })),
  })
  const firms = sellersOf(shown[0])
  const total = (result: Result) => sellersOf(result).reduce((sum, { output }) => sum + output, 0)
  return {
    title: 'Who produces',
    x: {
      title: shown.length < equilibria.length ? `Equilibrium (the first ${MOST_BARS})` : 'Equilibrium',
      categories: shown.map((_, k) => String(k + 1)),
    },
    y: { title: 'Output' },
    bars: 'stacked',
    series:
      firms.length > MOST_FIRMS
        ? [bars('All firms', colourOf(0), total)]
        : firms.map(({ name }, row) => bars(name, colourOf(row), (result) => sellersOf(result)[row].output)),
  }
}

const MARKERS = ['dot', 'diamond', 'triangle', 'square', 'cross', 'ring'] as const

/** Leaves room around the outermost markers. */
function roomy(title: string, values: number[]): Axis {
  const [least, most] = [Math.min(...values), Math.max(...values)]
  const room = Math.max((most - least) / 8, Math.abs(most) / 1000) || 1
  return { title, min: least - room, max: most + room }
}

/** For one market. Markers, not colours, tell the numbers of active firms apart, since colours stand for firms. */
export function welfarePlot(equilibria: Result[]): Plot {
  const hasWelfare = equilibria.every(({ welfare }) => welfare !== null)
  const measure = hasWelfare ? 'Welfare' : 'Profit'
  const dots = equilibria.flatMap(({ markets: [{ price }], firms, welfare, producerSurplus }) => {
    const y = hasWelfare ? welfare : producerSurplus
    const active = firms.filter(({ output }) => output > 0).length
    return price === null || y === null ? [] : [{ x: price, y, active }]
  })
  const counts = [...new Set(dots.map(({ active }) => active))].sort((a, b) => a - b)
  const [prices, measures] = [dots.map(({ x }) => x), dots.map(({ y }) => y)]
  return {
    title: `Price and ${measure.toLowerCase()}`,
    x: roomy('Price', prices),
    y: roomy(measure, measures),
    series: counts.map((count, k) => ({
      label: `${count} active`,
      shape: MARKERS[k % MARKERS.length],
      points: dots.filter(({ active }) => active === count),
    })),
  }
}
