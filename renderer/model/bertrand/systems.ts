import type { DemandModel, PriceModel, ProductRow, SystemName } from '../../../src/games/bertrand/schema.ts'

/** A number of a demand system. */
export interface Setting {
  key: 'priceSensitivity' | 'size' | 'nesting' | 'budget' | 'substitution' | 'elasticity'
  title: string
  symbol: string
  meaning: string
  /** What an empty field means. */
  otherwise?: number
}

interface System {
  label: string
  hint: string
  settings: Setting[]
  /** In LaTeX. */
  equations: (demand: DemandModel) => string[]
  /** What the symbols that are no setting stand for. */
  legend: string
  /** Values that solve as they stand, at a cost of about 10 a unit. */
  starter(names: string[]): { demand: DemandModel; row?: (name: string) => Partial<ProductRow> }
}

const BUDGET: Setting = {
  key: 'budget',
  title: 'Budget',
  symbol: 'B',
  meaning: 'What buyers have to spend.',
  otherwise: 1,
}
const NESTING: Setting = {
  key: 'nesting',
  title: 'Nesting',
  symbol: 'σ',
  meaning: 'From 0 up to 1. The higher it is, the more buyers stay within a nest.',
  otherwise: 0,
}

const matrixOf = (names: string[], own: number, cross: number): number[][] =>
  names.map((_, j) => names.map((_, k) => (j === k ? own : Number(cross.toPrecision(4)))))

/** The choice rule, for a quantity and a utility in LaTeX. */
function choice(demand: DemandModel, size: string, utility: string): string[] {
  const outside = 'outsideGood' in demand && demand.outsideGood === false ? '' : '1 + '
  const isNested = 'nesting' in demand && Boolean(demand.nesting)
  const share = isNested
    ? `\\frac{e^{u_j/(1-\\sigma)}}{D_g}\\,\\frac{D_g^{1-\\sigma}}{${outside}\\sum_h D_h^{1-\\sigma}}`
    : `\\frac{e^{u_j}}{${outside}\\sum_k e^{u_k}}`
  return [
    `q_j = ${size}\\,${share}`,
    `u_j = ${utility}${isNested ? ',\\quad D_g = \\textstyle\\sum_{k \\in g} e^{u_k/(1-\\sigma)}' : ''}`,
  ]
}

export const SYSTEMS: Record<SystemName, System> = {
  logit: {
    label: 'Logit',
    hint: 'Each buyer takes one product, or none',
    settings: [
      {
        key: 'priceSensitivity',
        title: 'Price sensitivity',
        symbol: 'α',
        meaning: 'The utility lost for each unit of price.',
      },
      {
        key: 'size',
        title: 'Market size',
        symbol: 'N',
        meaning: 'The number of potential buyers.',
        otherwise: 1,
      },
      NESTING,
    ],
    equations(demand) {
      const hasTypes = 'consumers' in demand && Boolean(demand.consumers?.length)
      return hasTypes
        ? choice(demand, 'N \\sum_t w_t', '\\delta_j + \\tau_{tj} - \\alpha_t\\,p_j')
        : choice(demand, 'N', '\\delta_j - \\alpha\\,p_j')
    },
    legend: 'δ is the quality in the table of products.',
    starter: () => ({
      demand: { system: 'logit', priceSensitivity: 0.2, size: 1000 },
      row: () => ({ quality: 4 }),
    }),
  },
  ces: {
    label: 'CES',
    hint: 'Buyers divide a budget among the products',
    settings: [
      {
        key: 'substitution',
        title: 'Substitution',
        symbol: 's',
        meaning: 'Above 1. It is the elasticity of a very small product.',
      },
      BUDGET,
      NESTING,
    ],
    equations: (demand) => choice(demand, '\\frac{B}{p_j}', '\\delta_j + (1 - s)\\ln p_j'),
    legend: 'δ is the quality in the table of products.',
    starter: () => ({
      demand: { system: 'ces', substitution: 4, budget: 10000 },
      row: () => ({ quality: 8 }),
    }),
  },
  linear: {
    label: 'Linear',
    hint: 'Sales are a straight line in each price',
    settings: [],
    equations: () => ['q_j = a_j + \\sum_k b_{jk}\\,p_k'],
    legend:
      'a is the intercept in the table of products. One that would sell less than nothing counts at the price at which it sells just nothing.',
    starter: (names) => ({
      demand: { system: 'linear', slopes: matrixOf(names, -2, 1 / (names.length - 1)) },
      row: () => ({ intercept: 100 }),
    }),
  },
  aids: {
    label: 'AIDS',
    hint: 'Shares of spending follow the logarithms of prices',
    settings: [
      { ...BUDGET, meaning: 'What buyers spend when the price index P is 1.' },
      {
        key: 'elasticity',
        title: 'Market elasticity',
        symbol: 'e',
        meaning: 'Of total sales, when all prices rise in proportion.',
        otherwise: 1,
      },
    ],
    equations: () => [
      'q_j = \\frac{B\\,P^{1-|e|}}{p_j}\\Big(a_j + \\sum_k b_{jk}\\ln p_k\\Big)',
      '\\ln P = \\sum_j a_j \\ln p_j + \\tfrac12 \\sum_{j,k} b_{jk} \\ln p_j \\ln p_k',
    ],
    legend: 'a is the intercept in the table of products: the share of spending when all prices are 1.',
    starter: (names) => ({
      demand: {
        system: 'aids',
        budget: 10000,
        elasticity: 1,
        slopes: matrixOf(names, -(names.length - 1 || 1) / 4, 1 / 4),
      },
      row: () => ({ intercept: Number((1 / names.length).toPrecision(4)) }),
    }),
  },
  formulas: {
    label: 'Typed formulas',
    hint: 'Any formula of the prices',
    settings: [],
    equations: () => [],
    legend:
      'Write p for the product’s own price and p[Name] for another’s, here or in the table. Less than nothing counts as nothing.',
    starter: (names) => ({
      demand: { system: 'formulas' },
      row(name) {
        const rivals = names
          .filter((other) => other !== name)
          .slice(0, 4)
          .map((other) => `p[${other}]`)
        const rest =
          rivals.length > 1
            ? ` + (${rivals.join(' + ')})/${rivals.length}`
            : rivals.map((rival) => ` + ${rival}`).join('')
        return { demand: `100 - 2*p${rest}` }
      },
    }),
  },
  identical: {
    label: 'One identical good',
    hint: 'The lowest price takes all',
    settings: [],
    equations: () => [],
    legend: 'The lowest price p takes the whole market. A tie goes to the lowest cost, then in equal parts.',
    starter: () => ({ demand: { system: 'identical', formula: '100 - p' } }),
  },
}

/** What only the old system read is dropped. Undo brings it back. */
export function chooseSystem(model: PriceModel, system: SystemName): void {
  if (system === model.demand.system) return
  const { demand, row } = SYSTEMS[system].starter(model.products.map(({ name }) => name))
  const keepsNests = system === 'logit' || system === 'ces'
  const nesting = keepsNests && 'nesting' in model.demand ? { nesting: model.demand.nesting } : {}
  model.demand = { ...demand, ...nesting }
  model.products = model.products.map(({ quality, intercept, demand: _, nest, ...kept }) => ({
    ...kept,
    ...(keepsNests && nest !== undefined && { nest }),
    ...row?.(kept.name),
  }))
}
