import { z } from 'zod'
import type * as jobs from '../worker/jobs/history.ts'
import { count, id, model, record, settings, type ChannelsOf } from './channel.ts'

export const HISTORY = {
  run: { takes: { model, settings }, long: true },
  listRuns: { takes: { limit: count, offset: count } },
  countRuns: { takes: {} },
  openRun: { takes: { id } },
  openStudy: { takes: { id } },
  studyPoints: { takes: { id } },
  iterateSeries: { takes: { id, maxPoints: count, maxVariables: count }, long: true },
  iterateAt: { takes: { id, iteration: count } },
  listDrafts: { takes: {} },
  saveDraft: { takes: { draft: record } },
  deleteDraft: { takes: { id: z.string() } },
} satisfies ChannelsOf<typeof jobs>
