import type { PriceModel, ProductRow } from '../../../src/games/bertrand/schema.ts'
import { costAmounts } from '../../../src/input/cost-formula.ts'
import type { Block } from '../../ui/clipboard.ts'
import type { Position } from '../../ui/grid/grid.ts'
import { OWNER, parameterColumns, writeRows, type RowColumn, type RowLayout } from '../edits/columns.ts'
import { withMarketsRenamed } from '../edits/mentions.ts'
import { rowKindsOf } from '../edits/rows.ts'
import { nameColumn, optionalColumn } from '../edits/sheet.ts'

const EXTRAS = [
  { key: 'owner', title: 'Owner', hint: 'Products of one owner maximise their joint profit' },
  {
    key: 'nest',
    title: 'Nest',
    hint: 'Products of one nest are closer substitutes',
    kind: 'name',
    otherwise: 'its own',
  },
  {
    key: 'capacity',
    title: 'Capacity',
    hint: 'Its owner keeps demand within this',
    kind: 'number',
    otherwise: 'none',
  },
  {
    key: 'minPrice',
    title: 'Min price',
    hint: 'A floor. Equal to the max, it fixes the price',
    kind: 'number',
    otherwise: '0',
  },
  { key: 'maxPrice', title: 'Max price', hint: 'A cap on the price', kind: 'number', otherwise: 'none' },
  {
    key: 'unitTax',
    title: 'Unit tax',
    hint: 'Paid by the seller on each unit',
    kind: 'number',
    otherwise: '0',
  },
  {
    key: 'salesTax',
    title: 'Sales tax',
    hint: '0.2 adds 20% to what the seller receives',
    kind: 'number',
    otherwise: '0',
  },
  {
    key: 'cost',
    title: 'Own cost',
    hint: 'Replaces the common cost for one product',
    kind: 'formula',
    otherwise: 'as above',
  },
  {
    key: 'marginalCost',
    title: 'Marginal cost',
    hint: 'In place of a total cost',
    kind: 'number',
    otherwise: 'as above',
  },
  {
    key: 'fixedCost',
    title: 'Fixed cost',
    hint: 'Saved by withdrawing the product',
    kind: 'number',
    otherwise: 'as above',
  },
] as const

const takesNests = ({ demand }: PriceModel): boolean => demand.system === 'logit' || demand.system === 'ces'
const isOffered = (model: PriceModel, key: string): boolean =>
  key === 'nest' ? takesNests(model) : key !== 'capacity' || model.demand.system !== 'identical'

function demandColumns(model: PriceModel): RowColumn[] {
  const { demand } = model
  if (takesNests(model)) return [optionalColumn('quality', { title: 'Quality', kind: 'number' }, '0')]
  if (demand.system === 'formulas')
    return [
      optionalColumn(
        'demand',
        { title: 'Demand', kind: 'formula' },
        demand.formula === undefined ? '?' : 'as above',
      ),
    ]
  return demand.system === 'identical'
    ? []
    : [optionalColumn('intercept', { title: 'Intercept', kind: 'number' }, '0')]
}

export const PRODUCTS: RowLayout<PriceModel> = {
  title: 'Products',
  extras: (model) => EXTRAS.filter(({ key }) => isOffered(model, key)),
  extrasInUse(model) {
    const rows: readonly ProductRow[] = rowKindsOf(model)
    const isNeeded = {
      cost: rows.some((row) => costAmounts(model, row).every((amount) => amount === undefined)),
      nest: 'nesting' in model.demand && Boolean(model.demand.nesting),
    }
    return EXTRAS.map(({ key }) => key).filter(
      (key) =>
        rows.some((row) => row[key] !== undefined) || ((key === 'cost' || key === 'nest') && isNeeded[key]),
    )
  },
  columns(model, names, extras) {
    const inUse: readonly string[] = PRODUCTS.extrasInUse(model)
    const asked = EXTRAS.filter(
      ({ key }) => extras.includes(key) && (isOffered(model, key) || inUse.includes(key)),
    )
    return [
      nameColumn('Product'),
      ...(extras.includes('owner') ? [OWNER] : []),
      ...demandColumns(model),
      ...parameterColumns(model, names),
      ...asked.flatMap((extra) =>
        extra.key === 'owner'
          ? []
          : optionalColumn(extra.key, { title: extra.title, kind: extra.kind }, extra.otherwise),
      ),
    ]
  },
  write: writeProducts,
}

/** Formulas and tastes that name a product follow it to its new name. */
function writeProducts(model: PriceModel, columns: RowColumn[], corner: Position, block: Block): void {
  const before =
    corner.column > 0
      ? []
      : model.products.slice(corner.row, corner.row + block.length).map(({ name }) => name.trim())
  writeRows(model, columns, corner, block)
  const renamed = new Map(
    before
      .map((name, k) => [name, model.products[corner.row + k].name] as const)
      .filter(([old, now]) => now && now !== old),
  )
  if (renamed.size === 0) return
  const { demand } = model
  if (demand.system === 'formulas') {
    if (typeof demand.formula === 'string') demand.formula = withMarketsRenamed(demand.formula, renamed)
    for (const row of model.products)
      if (typeof row.demand === 'string') row.demand = withMarketsRenamed(row.demand, renamed)
  }
  for (const type of demand.system === 'logit' ? (demand.consumers ?? []) : []) {
    type.tastes &&= Object.fromEntries(
      Object.entries(type.tastes).map(([name, taste]) => [renamed.get(name) ?? name, taste]),
    )
  }
}
