import { z } from 'zod'
import type * as jobs from '../worker/jobs/experiments.ts'
import { id, record, type ChannelsOf } from './channel.ts'

const format = z
  .strictObject({
    separator: z.enum([',', ';', '\t']),
    decimal: z.enum(['.', ',']),
    byteOrderMark: z.boolean(),
  })
  .optional()
const report = { subject: z.string(), note: z.string().optional(), tables: z.array(record).min(1) }

export const EXPERIMENTS = {
  exportIterates: { takes: { id, format }, saves: 'csv', long: true },
  exportTable: { takes: { table: record, format }, saves: 'csv' },
  exportWorkbook: { takes: report, saves: 'xlsx', long: true },
  exportLatex: { takes: report, saves: 'tex' },
  writeBytes: { takes: { bytes: z.instanceof(Uint8Array) }, saves: 'png' },
} satisfies ChannelsOf<typeof jobs>
