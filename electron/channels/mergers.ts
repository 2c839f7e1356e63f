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
  testMonopolist: {
    takes: { model, settings, products: z.array(z.string()), rise: z.number().or(z.nan()).optional() },
    long: true,
  },
  prepareReview: { takes: { ...table, facts: record } },
  reviewMerger: {
    takes: {
      name: z.string(),
      observations: z.array(record),
      facts: record,
      deal: record,
      units: record.optional(),
      design: record.optional(),
    },
    long: true,
  },
  openReview: { takes: { id } },
} satisfies Channels
