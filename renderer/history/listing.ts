import type { Entry } from '../../src/history/actions/browse.ts'
import { type Column, type Table, tableOf } from '../../src/report/tables.ts'
import { OUTCOME_WORDS } from './words.ts'

const OUTCOMES = Object.keys(OUTCOME_WORDS) as (keyof typeof OUTCOME_WORDS)[]

/** The list of the history, for a CSV file. */
export const listingOf = (entries: Entry[]): Table =>
  tableOf('history', 'History', entries, [
    ['Run', 'number', ({ id }) => id],
    ['Date', 'text', ({ date }) => date],
    ['Name', 'text', ({ name }) => name],
    ['Model', 'text', ({ modelName }) => modelName],
    ['Kind', 'text', ({ kind }) => kind],
    ['Method', 'text', ({ method }) => method],
    ['Stop', 'text', ({ stop }) => stop],
    ['Verdict', 'text', ({ verdict }) => verdict],
    ['Iterations', 'number', ({ iterations }) => iterations],
    ...OUTCOMES.map((key): Column<Entry> => [OUTCOME_WORDS[key], 'number', (entry) => entry[key]]),
    ['Starred', 'number', ({ starred }) => Number(starred)],
    ['Tags', 'text', ({ tags }) => tags.join(', ')],
    ['Note', 'text', ({ note }) => note],
  ])
