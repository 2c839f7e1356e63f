import { childOf, refuse, type Path } from './mistake.ts'

const MEGABYTE = 2 ** 20

/** docs/limits.md lists these, with those on formulas (formula/parse.ts) and on sweeps (design.ts). */
export const LIMITS = {
  file: {
    bytes: 64 * MEGABYTE,
    /** A file of empty lists takes far more memory than its size suggests. */
    values: 3_000_000,
  },
  model: {
    firms: 200_000,
    markets: 200,
    products: 100_000,
    /** Under demand with a slope for each pair of products. */
    relatedProducts: 300,
    /** One for each type of consumer and each product. */
    tastes: 2_000_000,
    /** One for each firm in each of its markets. */
    sales: 200_000,
    /** Of an inequality, whose matrix or Jacobian is dense. */
    variables: 1000,
    constraints: 100,
    /** Each constraint has one for every sale. */
    coefficients: 1_000_000,
    /** Unless the least outputs meet all constraints, the test that any can is a dense programme, of firms by sales. */
    tableau: 25_000_000,
  },
  table: {
    bytes: 16 * MEGABYTE,
    unpackedBytes: 64 * MEGABYTE,
    /** Empty rows and columns do not count. There is room for headings above the most firms. */
    rows: 201_000,
    columns: 100,
    cells: 2_000_000,
    charactersInCell: 10_000,
  },
  iterates: {
    bytesOfRun: 4096 * MEGABYTE,
    /** A study's point waits in memory. */
    bytesOfPoint: 256 * MEGABYTE,
  },
}

export const withCommas = (count: number) => count.toLocaleString('en-US')
export const inMegabytes = (bytes: number) => `${withCommas(bytes / MEGABYTE)} MB`

interface Size {
  path: Path
  what: string
  count: number
  most: number
  remedy: string
}

function listAt(node: unknown, key: string): unknown[] {
  const list = childOf(node, key)
  return Array.isArray(list) ? list : []
}

/** Takes a value of any shape, so that it can come before the slower check of the shape. */
function* sizesOf(model: unknown): Generator<Size> {
  const most = LIMITS.model
  const list = (
    key: 'firms' | 'products' | 'markets' | 'variables' | 'constraints',
    remedy: string,
  ): Size => ({
    path: [key],
    what: key,
    count: listAt(model, key).length,
    most: most[key],
    remedy,
  })
  const markets = list('markets', 'Group the smallest, or solve unrelated markets apart.')
  const constraints = list('constraints', 'Remove those that cannot bind.')
  yield list('firms', 'Group the smallest.')
  yield markets
  yield list('products', 'Group the smallest.')
  yield {
    path: ['demand', 'consumers'],
    what: 'tastes, one for each type of consumer and each product',
    count: listAt(childOf(model, 'demand'), 'consumers').length * listAt(model, 'products').length,
    most: most.tastes,
    remedy: 'Use fewer types, or group the smallest products.',
  }
  yield list('variables', 'Use fewer, or state it as a market.')
  yield constraints
  yield {
    path: ['operator', 'matrix'],
    what: 'rows in its matrix',
    count: listAt(childOf(model, 'operator'), 'matrix').length,
    most: most.variables,
    remedy: 'Give one for each variable.',
  }

  let sales = 0
  for (const firm of listAt(model, 'firms')) {
    const { sells } = (firm ?? {}) as Record<string, unknown>
    sales += typeof sells === 'object' && sells ? Object.keys(sells).length : markets.count
  }
  yield {
    path: ['firms'],
    what: 'sales, one for each firm in each of its markets',
    count: sales,
    most: most.sales,
    remedy: 'Group the smallest firms, or say in which markets each sells.',
  }
  if (constraints.count === 0) return
  yield {
    path: ['constraints'],
    what: 'coefficients in its constraints (constraints × sales)',
    count: constraints.count * sales,
    most: most.coefficients,
    remedy: 'Use fewer constraints, or group the smallest firms.',
  }
}

function excessOf(model: unknown): Size | undefined {
  for (const size of sizesOf(model)) if (size.count > size.most) return size
  return undefined
}

export const isWithinLimits = (model: unknown): boolean => excessOf(model) === undefined

export function requireWithinLimits(model: unknown): void {
  const excess = excessOf(model)
  if (!excess) return
  const { path, what, count, most, remedy } = excess
  refuse(path, `The model has ${withCommas(count)} ${what}, and the limit is ${withCommas(most)}.`, remedy)
}
