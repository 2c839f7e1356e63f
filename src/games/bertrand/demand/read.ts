/** A demand system from its part of the model file, with every mistake in it. */
import type { Amount } from '../../../input/fields.ts'
import { LIMITS, withCommas } from '../../../input/limits.ts'
import { refuse, type Path } from '../../../input/mistake.ts'
import type { ModelReader, Scope } from '../../../input/reader.ts'
import { chooseAmong } from '../../../input/suggest.ts'
import { pivotsOf } from '../../../maths/elimination.ts'
import { FormulaError } from '../../../maths/formula/error.ts'
import { constant, dependsOn, variable, X, type Name, type Tree } from '../../../maths/formula/tree.ts'
import { sumOf } from '../../../maths/vector.ts'
import { constantMarginalCost } from '../costs.ts'
import type { Product } from '../market.ts'
import type { DemandOf, PriceModel } from '../schema.ts'
import { aidsDemand } from './aids.ts'
import { ChoiceDemand } from './choice/choice.ts'
import type { Demand } from './demand.ts'
import { IdenticalDemand } from './identical.ts'
import { LinearDemand } from './linear.ts'
import { TypedDemand } from './typed.ts'

/** Called once all of the model has been read without a mistake. */
type Builder = (products: Product[]) => Demand

export function readDemand(reader: ModelReader, model: PriceModel, scopes: Scope[]): Builder {
  const { demand } = model
  const part = new DemandReader(reader, model, scopes)
  if (demand.system === 'logit' || demand.system === 'ces') return part.choice(demand)
  const most = LIMITS.model.relatedProducts
  if (model.products.length > most) {
    const cause = `The model has ${withCommas(model.products.length)} products, and the limit for this demand system is ${withCommas(most)}.`
    refuse(['products'], cause, 'Group the smallest, or use logit or CES demand.')
  }
  if (demand.system === 'linear') return part.linear(demand)
  if (demand.system === 'aids') return part.aids(demand)
  return demand.system === 'formulas' ? part.typed(demand) : part.identical(demand)
}

class DemandReader {
  private readonly reader: ModelReader
  private readonly rows: PriceModel['products']
  private readonly scopes: Scope[]
  private places?: Map<string, number>

  constructor(reader: ModelReader, { products }: PriceModel, scopes: Scope[]) {
    this.reader = reader
    this.rows = products
    this.scopes = scopes
  }

  choice(demand: DemandOf<'logit' | 'ces'>): Builder {
    const { reader, rows } = this
    const isSpending = demand.system === 'ces'
    const size = isSpending
      ? this.above(
          0,
          demand.budget ?? 1,
          ['demand', 'budget'],
          'The budget is not above zero.',
          'Give what buyers spend in all.',
        )
      : this.above(
          0,
          demand.size ?? 1,
          ['demand', 'size'],
          'The market has no buyers.',
          'Give a size above 0.',
        )
    const nesting = reader.amount(demand.nesting ?? 0, ['demand', 'nesting'])
    if (nesting < 0 || nesting >= 1)
      reader.note(
        ['demand', 'nesting'],
        `The nesting is ${nesting}, and must be at least 0 and below 1.`,
        'Give 0 for no nests, and more for closer substitutes within a nest.',
      )
    const qualities = this.column('quality')
    const tastes = isSpending
      ? [{ weight: 1, qualities, sensitivity: this.substitution(demand) - 1 }]
      : this.consumers(demand, qualities)
    const total = sumOf(tastes, ({ weight }) => weight)
    if (total === 0)
      reader.note(
        ['demand', 'consumers'],
        'No type of consumer has any weight.',
        'Give one a weight above 0.',
      )
    const places = new Map<string | number, number>()
    const nests = Int32Array.from(rows, ({ nest }, r) => {
      const key = nesting === 0 ? 0 : (nest?.trim() ?? r)
      return places.get(key) ?? places.set(key, places.size).size - 1
    })
    const unlisted = new Float64Array(places.size).fill(-Infinity)
    const outside = demand.outsideGood === false ? -Infinity : 0
    const types = tastes
      .filter(({ weight }) => weight > 0)
      .map((type) => ({ ...type, weight: type.weight / total, unlisted, outside }))
    return (products) => {
      if (isSpending) this.requirePositivePrices(products)
      return new ChoiceDemand({ isSpending, size, nesting, nests, nestCount: places.size, types })
    }
  }

  private substitution({ substitution }: DemandOf<'ces'>): number {
    const cause = 'With a substitution of 1 or less, a higher price never loses revenue, so no price is best.'
    return this.above(1, substitution, ['demand', 'substitution'], cause, 'Give a substitution above 1.')
  }

  private consumers({ consumers, priceSensitivity }: DemandOf<'logit'>, qualities: Float64Array) {
    const sensitivityOf = (written: Amount | undefined, path: Path): number => {
      const remedy = 'Give a number above 0: utility is quality less this times the price.'
      const cause = 'These buyers do not mind a higher price, so profit would have no limit.'
      if (written !== undefined) return this.above(0, written, path, cause, remedy)
      this.reader.note(path, 'The price sensitivity is missing.', remedy)
      return NaN
    }
    const shared = (): number => sensitivityOf(priceSensitivity, ['demand', 'priceSensitivity'])
    if (!consumers?.length) return [{ weight: 1, qualities, sensitivity: shared() }]
    return consumers.map(({ name, weight: written = 1, priceSensitivity: own, tastes = {} }, t) => {
      const path = ['demand', 'consumers', t]
      const weight = this.reader.amount(written, [...path, 'weight'])
      if (weight < 0) this.reader.note([...path, 'weight'], 'A weight cannot be negative.', 'Give 0 or more.')
      const liked = qualities.slice()
      for (const [product, taste] of Object.entries(tastes)) {
        const r = this.placeOf(product)
        if (r < 0) this.reader.note([...path, 'tastes', product], ...this.unknown(product))
        else
          liked[r] +=
            typeof taste === 'number'
              ? taste
              : this.reader.amount(taste, [...path, 'tastes', product], this.scopes[r])
      }
      const sensitivity =
        own === undefined && priceSensitivity !== undefined
          ? shared()
          : sensitivityOf(own, [...path, 'priceSensitivity'])
      return { name, weight, qualities: liked, sensitivity }
    })
  }

  linear(demand: DemandOf<'linear'>): Builder {
    const [intercepts, slopes] = [this.column('intercept'), this.slopes(demand)]
    return () => {
      if (
        pivotsOf(slopes).some(
          (pivot, j) => pivot > -1e-9 * slopes[j][j] || (j + 1 < slopes.length && !(pivot < 0)),
        )
      )
        refuse(
          ['demand', 'slopes'],
          "The cross slopes outweigh the products' own, so that higher prices all round would raise sales.",
          'Make the entries off the diagonal smaller than those on it.',
        )
      return new LinearDemand(intercepts, slopes)
    }
  }

  aids(demand: DemandOf<'aids'>): Builder {
    const [intercepts, slopes] = [this.column('intercept'), this.slopes(demand)]
    const budget = this.above(
      0,
      demand.budget ?? 1,
      ['demand', 'budget'],
      'The budget is not above zero.',
      'Give what buyers spend in all.',
    )
    const growth = 1 - Math.abs(this.reader.amount(demand.elasticity ?? 1, ['demand', 'elasticity']))
    return (products) => {
      this.requirePositivePrices(products)
      return aidsDemand({ intercepts, slopes, budget, growth })
    }
  }

  typed({ formula }: DemandOf<'formulas'>): Builder {
    const formulas = this.rows.map(({ name, demand = formula }, r) => {
      const path =
        this.rows[r].demand === undefined && formula !== undefined
          ? ['demand', 'formula']
          : ['products', r, 'demand']
      if (demand === undefined) {
        this.reader.note(
          path,
          'This product has no demand.',
          'Give it a formula of p, or give one for all products.',
        )
        return constant(NaN)
      }
      const meaning = (price: Name): Tree | undefined => {
        if (price.name !== 'p' && !price.isArgument) return undefined
        const index = price.market === null ? r : this.placeOf(price.market)
        if (index < 0) throw new FormulaError(price, ...this.unknown(price.market ?? ''))
        return variable(index)
      }
      const tree = this.reader.formula(demand, path, this.scopes[r], {
        names: ['p'],
        meaning,
        subjects: ['demand'],
      })
      if (tree?.kind === 'number' && !Number.isFinite(tree.value))
        this.reader.note(path, `The demand for ${name} has no finite value.`, 'Check for a division by zero.')
      return tree ?? constant(NaN)
    })
    return () => new TypedDemand(formulas)
  }

  identical({ formula }: DemandOf<'identical'>): Builder {
    const { reader } = this
    const meaning = (price: Name): Tree | undefined => {
      if (price.name !== 'p' && !price.isArgument) return undefined
      if (price.market === null) return X
      throw new FormulaError(price, 'One good has one price.', 'Write p, or type a formula for each product.')
    }
    const tree =
      reader.formula(formula, ['demand', 'formula'], reader.modelScope, {
        names: ['p'],
        meaning,
        subjects: ['demand'],
      }) ?? X
    if (!dependsOn(tree, 0) && tree.kind === 'number' && !Number.isFinite(tree.value))
      reader.note(['demand', 'formula'], 'The demand has no finite value.', 'Check for a division by zero.')
    return (products) => {
      const breakEven = Float64Array.from(products, (product, r) => {
        const cost = constantMarginalCost(product)
        const remedy = 'or let the firms choose quantities.'
        if (product.cost.hi < Infinity)
          reader.note(
            ['products', r, 'capacity'],
            'With one good, a capacity would need a rule for rationing.',
            `Remove it, ${remedy}`,
          )
        else if (cost === null || product.fixedCost > 0)
          reader.note(
            this.rows[r].cost === undefined ? ['cost'] : ['products', r, 'cost'],
            'With one good, every unit must cost the same.',
            `Write a cost such as c*q, ${remedy}`,
          )
        return ((cost ?? 0) + product.unitTax) / product.kept
      })
      return new IdenticalDemand(tree, breakEven)
    }
  }

  private slopes({ slopes }: DemandOf<'linear' | 'aids'>): Float64Array[] {
    const { reader, rows } = this
    const remedy = 'Give a row and a column for each product, in their order.'
    if (slopes.length !== rows.length)
      reader.note(
        ['demand', 'slopes'],
        `The slopes have ${slopes.length} rows, for ${rows.length} products.`,
        remedy,
      )
    return slopes.slice(0, rows.length).map((row, j) => {
      const path = ['demand', 'slopes', j]
      if (row.length !== rows.length)
        reader.note(path, `This row has ${row.length} slopes, for ${rows.length} products.`, remedy)
      const read = Float64Array.from(row, (slope, k) =>
        typeof slope === 'number' ? slope : reader.amount(slope, [...path, k]),
      )
      if (read[j] >= 0)
        reader.note(
          [...path, j],
          `The sales of ${rows[j].name} do not fall with its own price.`,
          'Give a slope below 0 on the diagonal.',
        )
      return read
    })
  }

  private requirePositivePrices(products: Product[]): void {
    const r = products.findIndex(({ maxPrice }) => maxPrice === 0)
    if (r >= 0)
      refuse(
        ['products', r, 'maxPrice'],
        'Under this demand system, a free product would sell without limit.',
        'Allow a price above 0.',
      )
  }

  private column(key: 'quality' | 'intercept'): Float64Array {
    return Float64Array.from(this.rows, ({ [key]: written = 0 }, r) =>
      typeof written === 'number'
        ? written
        : this.reader.amount(written, ['products', r, key], this.scopes[r]),
    )
  }

  private above(least: number, written: Amount, path: Path, cause: string, remedy: string): number {
    const value = this.reader.amount(written, path)
    if (value <= least) this.reader.note(path, cause, remedy)
    return value
  }

  private placeOf(product: string): number {
    this.places ??= new Map(this.rows.map(({ name }, r) => [name.trim(), r]))
    return this.places.get(product.trim()) ?? -1
  }

  private unknown(product: string): [cause: string, remedy: string] {
    return [
      `There is no product "${product}".`,
      chooseAmong(
        product,
        this.rows.map(({ name }) => name),
      ),
    ]
  }
}
