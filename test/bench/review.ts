import { fitTable } from '../../src/studies/calibration/from-table.ts'
import { readObservations } from '../../src/studies/calibration/read-table.ts'
import { simulateMerger } from '../../src/studies/merger/simulate.ts'
import { reviewMerger } from '../../src/studies/review/review.ts'

/** Products of five to an owner, which fill 70% of the market. */
function tableOf(count, nests, margins) {
  const sizes = Array.from({ length: count }, (_, j) => 1 + ((7 * j) % 11))
  const total = sizes.reduce((a, b) => a + b)
  const rows = sizes.map((size, j) =>
    [
      `P${j}`,
      `F${j % (count / 5)}`,
      nests ? `N${Math.floor(j / 7) % nests}` : '',
      10 + ((5 * j) % 13),
      (0.7 * size) / total,
      margins[j] ?? '',
    ].join(),
  )
  return ['product,owner,nest,price,share,margin', ...rows].join('\n')
}

async function time(name, target, work) {
  const [start, cpu] = [performance.now(), process.cpuUsage()]
  const outcome = await work()
  const [seconds, used] = [(performance.now() - start) / 1000, process.cpuUsage(cpu).user / 1e6]
  console.log(
    `${name}: ${seconds.toFixed(2)} s (${used.toFixed(2)} s of CPU; target ${target} s). ${outcome}`,
  )
}

const deal = { owners: ['F0', 'F1'] }

await time('150 products in three nests, calibrated, merged and verified', 1, async () => {
  const { model, point, assessment } = fitTable(tableOf(150, 3, [0.3]), { demand: 'logit', nesting: 0.5 })
  const { merger } = await simulateMerger({ model, settings: { start: point }, deal })
  return `Verdicts: ${[assessment, merger.before, merger.after].map(({ verdict }) => verdict).join(', ')}.`
})

await time('1,000 draws of a logit review of 20 products', 5, async () => {
  const varied = [
    { name: 'margin[P0]', distribution: 'uniform', figures: [0.2, 0.4] },
    { name: 'outsideShare', distribution: 'uniform', figures: [0.2, 0.5] },
    { name: 'saving', distribution: 'uniform', figures: [0, 0.05] },
  ]
  const { review } = await reviewMerger({
    name: 'Twenty',
    observations: readObservations(tableOf(20, 0, [0.3]), {}, 'price').value,
    facts: { demand: 'logit' },
    deal,
    design: { kind: 'monte-carlo', varied, draws: 1000, seed: 1 },
  })
  return `${review.systems[0].points.filter(({ verdict }) => verdict === 'equilibrium').length} verified.`
})
