import type { Model } from '../../src/games/kinds.ts'
import { displayName } from '../../src/maths/formula/typeset.ts'
import { wordsFor } from '../../src/model/words.ts'
import type { Table } from '../../src/report/tables.ts'

type Cell = Table['rows'][0][0]

/** The report tells these elsewhere. */
const TOLD = new Set(['$schema', 'format', 'kind', 'name', 'notes', 'units'])

const isRecord = (node: unknown): node is Record<string, unknown> => typeof node === 'object' && node !== null
const isList = (node: unknown): node is unknown[] => Array.isArray(node) && node.some(isRecord)

function cellOf(node: unknown): Cell {
  if (typeof node === 'boolean') return node ? 'Yes' : 'No'
  return typeof node === 'number' ? node : [node].flat().join(', ')
}

/** Every value of a row under its heading. A map within it, such as its parameters, gives a heading an entry. */
function cellsOf(row: object, heading = wordsFor): [string, Cell][] {
  return Object.entries(row).flatMap(([key, node]: [string, unknown]): [string, Cell][] => {
    if (node === undefined || isList(node)) return []
    if (!isRecord(node) || Array.isArray(node)) return [[heading(key), cellOf(node)]]
    return cellsOf(node, key === 'parameters' ? displayName : (entry) => `${heading(key)}: ${entry}`)
  })
}

function listTable(key: string, items: unknown[]): Table {
  const rows = items.filter(isRecord).map((item, i) => {
    const numbered = Array.isArray(item) && [['Row', String(i + 1)] as const]
    return new Map<string, Cell>(
      numbered ? [...numbered, ...cellsOf(item, (j) => String(Number(j) + 1))] : cellsOf(item),
    )
  })
  const titles = [...new Set(rows.flatMap((row) => [...row.keys()]))]
  return {
    id: key,
    title: wordsFor(key),
    columns: titles.map((title) => ({
      title,
      kind: rows.some((row) => typeof row.get(title) === 'number') ? 'exact' : 'text',
    })),
    rows: rows.map((row) => titles.map((title) => row.get(title) ?? '')),
  }
}

function listTables(holder: object): Table[] {
  return Object.entries(holder).flatMap(([key, node]: [string, unknown]) => {
    if (isList(node)) return [listTable(key, node)]
    return isRecord(node) ? listTables(node) : []
  })
}

/** All that a model of any kind holds, as tables: its single values, then each of its lists. */
export function modelTables(model: Model): Table[] {
  const told = Object.fromEntries(Object.entries(model).filter(([key]) => !TOLD.has(key)))
  const values: Table = {
    id: 'inputs',
    title: 'Inputs',
    columns: [
      { title: 'Input', kind: 'text' },
      { title: 'Value', kind: 'exact' },
    ],
    rows: cellsOf(told),
  }
  return [values, ...listTables(told)].filter(({ rows }) => rows.length > 0)
}
