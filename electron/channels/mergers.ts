import { z } from 'zod'
import { id, model, record, settings, type Channels } from './channel.ts'

const bytes = z.instanceof(Uint8Array)
const table = { source: z.union([bytes, z.string()]), corrections: record }

export const MERGERS = {
  openTableFile: { takes: {}, opens: 'table' },
  openDroppedModel: { takes: { bytes } },
  importFirms: { takes: { ...table, model } },
  calibrateTable: { takes: { ...table, name: z.string(), facts: record } },
  simulateMerger: { takes: { model, settings, deal: record }, long: true },
  openMerger: { takes: { id } },
} satisfies Channels
