import { z } from 'zod'
import type * as jobs from '../worker/jobs/mergers.ts'
import { id, model, record, settings, type ChannelsOf } from './channel.ts'

const bytes = z.instanceof(Uint8Array)
const table = { source: z.union([bytes, z.string()]), corrections: record }

export const MERGERS = {
  openTableFile: { takes: {}, opens: 'table' },
  openDroppedModel: { takes: { bytes } },
  importFirms: { takes: { ...table, model } },
  calibrateTable: { takes: { ...table, name: z.string(), facts: record } },
  simulateMerger: { takes: { model, settings, deal: record }, long: true },
  openMerger: { takes: { id } },
} satisfies ChannelsOf<typeof jobs>
