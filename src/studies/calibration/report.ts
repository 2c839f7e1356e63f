import type { Calibration } from './cournot.ts'
import { formatBriefly } from '../../report/numbers.ts'
import type { Assessment } from '../../games/result.ts'
import { type Table, tableOf } from '../../report/tables.ts'

/** A calibration, with the verdict and the outcomes of its model at the observed outputs. */
export interface Fit extends Calibration {
  assessment: Assessment
}

/** Names the margin that fits worst. Empty where there is nothing to fit. */
export function misfitSentence({ plants, assessment, identification }: Fit): string {
  const misfits = plants.flatMap(({ name, margin }, r) => {
    const fitted = assessment.firms[r].lernerIndex
    return margin === undefined || fitted === null ? [] : { name, size: Math.abs(fitted - margin) }
  })
  if (identification === 'exact' || misfits.length === 0) return ''
  const { name, size } = misfits.reduce((a, b) => (b.size > a.size ? b : a))
  return size < 1e-9
    ? 'Every margin fits.'
    : `The worst fit is that of ${name}, off by ${formatBriefly(100 * size, 2)} percentage points.`
}

/** Observed beside fitted. The fitted figures are worked out from the model, and not copied from the data. */
export function fitTables({ plants, price, elasticity, assessment }: Fit): Table[] {
  const [market] = assessment.markets
  const figures: [string, number | null, number | null][] = [
    ['Price', price, market.price],
    ['Elasticity', elasticity.observed && -elasticity.observed, market.elasticity],
  ]
  const rows = plants.map((plant, r) => ({ plant, fitted: assessment.firms[r] }))
  const hasMargins = plants.some(({ margin }) => margin !== undefined)
  return [
    tableOf('market', 'Market', figures, [
      ['Figure', 'text', ([name]) => name],
      ['Observed', 'brief', ([, observed]) => observed],
      ['Fitted', 'brief', ([, , fitted]) => fitted],
    ]),
    tableOf('fit', 'Observed and fitted', rows, [
      ['Firm', 'text', ({ plant }) => plant.name],

      ['Quantity', 'number', ({ plant }) => plant.quantity],
      [
        plants.some(({ owner }) => owner) ? "Owner's share" : 'Share',
        'share',
        ({ plant }) => plant.ownerShare,
      ],
      hasMargins && ['Observed margin', 'share', ({ plant }) => plant.margin ?? null],
      ['Fitted margin', 'share', ({ fitted }) => fitted.lernerIndex],
      ['Marginal cost', 'number', ({ fitted }) => fitted.marginalCost],
    ]),
  ]
}
