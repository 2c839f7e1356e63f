import { colourOf } from '../../../report/palette.ts'
import type { Plot, Series } from '../../../report/plot.ts'
import { inPerCent } from '../../merger/report/plots.ts'
import { assumptionWords, isReviewed, rankedAssumptions, type Review, riseOf, swingOf } from './review.ts'

/** Half the width of the cap on an interval, where a bar's place is 1 wide. */
const CAP = 0.08

function risesPlot({ systems: all, design }: Review): Plot {
  const systems = all.filter(isReviewed)
  const bars = systems.map((system, x): Series => ({
    label: system.label,
    colour: colourOf(x),
    shape: 'bars',
    unlisted: true,
    points: [{ x, y: inPerCent(riseOf(system)) }],
  }))
  const intervals = systems.flatMap(({ label, interval }, x): Series[] => {
    if (!interval) return []
    const capAt = (rise: number) => [x - CAP, x + CAP].map((place) => ({ x: place, y: inPerCent(rise) }))
    const [low, high] = [interval.low, interval.high].map((rise) => ({ x, y: inPerCent(rise) }))
    return [
      {
        label: `${label}, interval`,
        unlisted: true,
        points: [...capAt(interval.low), low, high, ...capAt(interval.high)],
      },
    ]
  })
  const covered = design?.kind === 'sweep' ? 'all points of the ranges' : 'the middle 90% of the draws'
  return {
    title: 'Rise in price, by demand system',
    x: { title: '', categories: systems.map(({ label }) => label) },
    y: { title: 'Rise, %' },
    bars: 'stacked',
    series: [...bars, ...intervals],
    note: `The mean over the merging owners' products, weighted by revenue.${design ? ` Each line covers ${covered}.` : ''}`,
  }
}

function assumptionsPlot(review: Review): Plot {
  const names = rankedAssumptions(review).map(({ name }) => name)
  return {
    title: 'Which assumption matters most',
    x: { title: '', categories: names.map(assumptionWords) },
    y: { title: 'Swing, percentage points' },
    series: review.systems.filter(isReviewed).map(({ label, sensitivity = [] }, s) => ({
      label,
      colour: colourOf(s),
      shape: 'bars',
      points: sensitivity
        .map((each) => ({ x: names.indexOf(each.name), y: inPerCent(swingOf(each)) }))
        .sort((a, b) => a.x - b.x),
    })),
    note: 'How far the price rise moves as one assumption goes from low to high, and the others stay.',
  }
}

export const reviewPlots = (review: Review): Plot[] => [
  risesPlot(review),
  ...(review.design ? [assumptionsPlot(review)] : []),
]
