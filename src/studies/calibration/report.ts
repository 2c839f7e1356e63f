import { sellersOf } from '../../games/kinds.ts'
import type { PriceCalibration } from './prices/calibrate.ts'
import type { Calibration } from './cournot.ts'
import { formatBriefly } from '../../report/numbers.ts'
import type { Assessment } from '../../games/result.ts'
import { type Table, tableOf } from '../../report/tables.ts'

/** A calibration, with the verdict and the outcomes of its model at the observed point. */
export type Fit = (Calibration | PriceCalibration) & { assessment: Assessment }

export const observedWords = (fit: Fit) => ('plants' in fit ? 'the observed outputs' : 'the observed prices')

/** Names the margin that fits worst. Empty where there is nothing to fit. */
export function misfitSentence(fit: Fit): string {
  const { assessment, identification } = fit
  const [plants, sellers] = ['plants' in fit ? fit.plants : fit.products, sellersOf(assessment)]
  const misfits = plants.flatMap(({ name, margin }, r) => {
    const fitted = sellers[r].lernerIndex
    return margin === undefined || fitted === null ? [] : { name, size: Math.abs(fitted - margin) }
  })
  if (identification === 'exact' || misfits.length === 0) return ''
  const { name, size } = misfits.reduce((a, b) => (b.size > a.size ? b : a))
  return size < 1e-9
    ? 'Every margin fits.'
    : `The worst fit is that of ${name}, off by ${formatBriefly(100 * size, 2)} percentage points.`
}

/** Observed beside fitted. The fitted figures are worked out from the model, and not copied from the data. */
export const fitTables = (fit: Fit): Table[] =>
  'plants' in fit ? plantTables(fit, fit.assessment) : productTables(fit, fit.assessment)

function productTables({ products, figures, sharesOf }: PriceCalibration, assessment: Assessment): Table[] {
  const sellers = sellersOf(assessment)
  const rows = products.map((product, j) => ({ product, fitted: sellers[j], j }))
  const has = (key: 'margin' | 'ownElasticity') => products.some((product) => product[key] !== undefined)
  return [
    tableOf('market', 'Market', figures, [
      ['Figure', 'text', ([name]) => name],
      ['Given', 'brief', ([, given]) => given],
      ['Fitted', 'brief', ([, , fitted]) => fitted],
    ]),
    tableOf('fit', 'Observed and fitted', rows, [
      ['Product', 'text', ({ product }) => product.name],
      ['Price', 'number', ({ product }) => product.price],
      [`Share of ${sharesOf}`, 'share', ({ product }) => product.inside],
      ['Fitted share', 'share', ({ fitted }) => fitted.share],
      has('margin') && ['Observed margin', 'share', ({ product }) => product.margin ?? null],
      ['Fitted margin', 'share', ({ fitted }) => fitted.lernerIndex],
      has('ownElasticity') && [
        'Given elasticity',
        'number',
        ({ product }) => (product.ownElasticity ? -product.ownElasticity : null),
      ],
      assessment.elasticities !== undefined && [
        'Own elasticity',
        'number',
        ({ j }) => assessment.elasticities?.[j][j] ?? null,
      ],
      ['Marginal cost', 'number', ({ fitted }) => fitted.marginalCost],
    ]),
  ]
}

function plantTables({ plants, price, elasticity }: Calibration, assessment: Assessment): Table[] {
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

      ['Output', 'number', ({ plant }) => plant.quantity],
      [
        plants.some(({ owner }) => owner) ? "Owner's share" : 'Share',
        'share',
        ({ plant, fitted }) => (plant.isFringe ? fitted.share : plant.ownerShare),
      ],
      hasMargins && ['Observed margin', 'share', ({ plant }) => plant.margin ?? null],
      ['Fitted margin', 'share', ({ fitted }) => fitted.lernerIndex],
      ['Marginal cost', 'number', ({ fitted }) => fitted.marginalCost],
    ]),
  ]
}
