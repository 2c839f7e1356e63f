import type { Setting } from '../kind.ts'
import type { PriceModel } from './schema.ts'

/** The numbers of the demand system. Those that grow with the products are listed only for a small model, unless `all`. */
export function* demandSettings({ demand, products }: PriceModel, all: boolean): Generator<Setting> {
  const setting = (key: string, otherwise?: number): Setting => ({
    name: `demand.${key}`,
    path: ['demand', key],
    otherwise,
  })
  const names = all || products.length <= 8 ? products.map(({ name }) => name.trim()) : []
  if (demand.system === 'logit') {
    const { consumers = [] } = demand
    if (consumers.length === 0 || consumers.some(({ priceSensitivity }) => priceSensitivity === undefined))
      yield setting('priceSensitivity')
    yield setting('size', 1)
    for (const [t, { name }] of consumers.entries()) {
      const [id, path] = [`demand.consumers[${name?.trim() ?? t + 1}]`, ['demand', 'consumers', t]]
      yield { name: `${id}.weight`, path: [...path, 'weight'], otherwise: 1 }
      yield { name: `${id}.priceSensitivity`, path: [...path, 'priceSensitivity'] }
      for (const product of names)
        yield { name: `${id}.tastes[${product}]`, path: [...path, 'tastes', product], otherwise: 0 }
    }
  }
  if (demand.system === 'ces') yield setting('substitution')
  if (demand.system === 'ces' || demand.system === 'aids') yield setting('budget', 1)
  if (demand.system === 'aids') yield setting('elasticity', 1)
  if (demand.system === 'logit' || demand.system === 'ces') yield setting('nesting', 0)
  if (demand.system !== 'linear' && demand.system !== 'aids') return
  for (const [j, row] of names.entries()) {
    for (const [k, column] of names.entries())
      yield { name: `demand.slopes[${row}][${column}]`, path: ['demand', 'slopes', j, k] }
  }
}
