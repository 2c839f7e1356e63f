import { z } from 'zod'
import { labelChangeSchema, querySchema } from '../../src/history/query.ts'
import { count, id, model, record, settings, type Channels } from './channel.ts'

const ids = z.array(id).min(1)

export const HISTORY = {
  run: { takes: { model, settings }, long: true },
  rerun: { takes: { id }, long: true },
  runMethods: { takes: { model, settings }, long: true },
  searchHistory: { takes: { query: querySchema, limit: count } },
  countRuns: { takes: {} },
  openEntry: { takes: { id } },
  openRun: { takes: { id } },
  openStudy: { takes: { id } },
  studyPoints: { takes: { id } },
  iterateSeries: { takes: { id, maxPoints: count, maxVariables: count }, long: true },
  iterateAt: { takes: { id, iteration: count } },
  nameRun: { takes: { id } },
  keepBenchmarks: { takes: { id, benchmarks: z.array(record).min(1) } },
  openBenchmarks: { takes: { id } },
  outcomesOf: { takes: { ids } },
  compareRuns: { takes: { ids, baseline: id }, long: true },
  overlaidSeries: { takes: { ids, variable: z.string(), maxPoints: count }, long: true },
  labelEntries: { takes: { ids, change: labelChangeSchema } },
  deleteEntries: { takes: { ids } },
  restoreEntries: { takes: { ids } },
  emptyBin: { takes: {}, long: true },
  shareEntries: { takes: { ids }, saves: 'archive', long: true },
  importArchive: { takes: {}, opens: 'archive', long: true },
  checkHistory: { takes: {} },
  backUpHistory: { takes: {}, saves: 'backup', long: true },
  // Not long, so that no draft is saved while the file is being replaced.
  restoreHistory: { takes: {}, opens: 'backup' },
  startNewHistory: { takes: {} },
  listDrafts: { takes: {} },
  saveDraft: { takes: { draft: record } },
  deleteDraft: { takes: { id: z.string() } },
} satisfies Channels
