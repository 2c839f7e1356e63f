import { kindOf, presentationOf, type Model } from '../../games/kinds.ts'
import type { Result } from '../../games/result.ts'

export type Figure = [name: string, value: number | null]

interface Solved {
  model: Model
  result: Result | null
}

/** Figures that are matched between runs by name. */
export interface Measure {
  id: string
  title: string
  /** What a figure's name is. */
  heading: string
  /** One list a run. */
  figures: Figure[][]
}

/** The columns of a game's main table that are compared, by the ids of their tables. */
const COLUMNS = { prices: 'Price', outputs: 'Output', profits: 'Profit', variables: 'Value' }

function mainTable(result: Result) {
  const presentation = presentationOf(result)
  return presentation.tables(result, true).find(({ columns }) => columns[0].title === presentation.words.row)
}

/** The firms, products or variables, and the constraints. */
export function rowMeasures(runs: Solved[]): Measure[] {
  const tables = runs.map(({ result }) => (result ? mainTable(result) : undefined))
  const ofRows = Object.entries(COLUMNS).map(([id, title]): Measure => {
    const columns = tables.map((table) => table?.columns.findIndex((column) => column.title === title) ?? -1)
    const heading = tables.find((_, run) => columns[run] > 0)?.columns[0].title ?? ''
    const figures = tables.map((table, run) =>
      (table && columns[run] > 0 ? table.rows : []).map((cells): Figure => {
        const cell = cells[columns[run]]
        return [String(cells[0]), typeof cell === 'number' ? cell : null]
      }),
    )
    return { id, title: `${title} by ${heading.toLowerCase()}`, heading, figures }
  })
  const shadowPrices = runs.map(
    ({ result }) => result?.constraints.map(({ name, shadowPrice }): Figure => [name, shadowPrice]) ?? [],
  )
  return [
    ...ofRows,
    { id: 'shadow-prices', title: 'Shadow prices', heading: 'Constraint', figures: shadowPrices },
  ]
}

/** The key figures. Markets are matched by name, unless no run has more than one. */
export function outcomeMeasure(runs: Solved[]): Measure {
  const byName = runs.some(({ result }) => (result?.markets.length ?? 0) > 1)
  const figures = runs.map(({ model, result }): Figure[] => {
    if (!result || !kindOf(model).hasOwners) return []
    const ofMarkets = (byName ? result.markets : []).flatMap(({ name, price, quantity, hhi }): Figure[] => [
      [`Price in ${name}`, price],
      [`Output in ${name}`, quantity],
      [`HHI in ${name}`, hhi],
    ])
    const own = presentationOf(result)
      .keyFigures(result)
      .map(({ label, value }): Figure => [label, value])
    return [
      ...ofMarkets,
      ...own.filter(([label]) => !ofMarkets.some(([name]) => name.startsWith(`${label} in `))),
    ]
  })
  // A run without taxes lists no revenue from them. Beside one with taxes it has 0, before its welfare.
  const hasTaxes = (list: Figure[]) => list.some(([label]) => label === 'Tax revenue')
  for (const list of figures.some(hasTaxes) ? figures : [])
    if (list.length > 0 && !hasTaxes(list))
      list.splice(
        list.findIndex(([label]) => label === 'Welfare'),
        0,
        ['Tax revenue', 0],
      )
  return { id: 'outcomes', title: 'Outcomes', heading: 'Outcome', figures }
}
