import { z } from 'zod'
import { id, model, record, settings, type Channels } from './channel.ts'

const format = z
  .strictObject({
    separator: z.enum([',', ';', '\t']),
    decimal: z.enum(['.', ',']),
    byteOrderMark: z.boolean(),
  })
  .optional()
const report = { subject: z.string(), note: z.string().optional(), tables: z.array(record).min(1) }

const bytes = z.instanceof(Uint8Array)
const sweep = { model, settings, design: record }

export const EXPERIMENTS = {
  exportIterates: { takes: { id, format }, saves: 'csv', long: true },
  exportTable: { takes: { table: record, format }, saves: 'csv' },
  exportWorkbook: { takes: report, saves: 'xlsx', long: true },
  exportLatex: { takes: report, saves: 'tex' },
  writePng: { takes: { bytes }, saves: 'png' },
  writeSvg: { takes: { bytes }, saves: 'svg' },
  writeWord: { takes: { bytes }, saves: 'docx' },
  writePdf: { takes: {}, saves: 'pdf', prints: true },
  findSweepMistakes: { takes: sweep },
  runSweep: { takes: sweep, long: true },
  resumeSweep: { takes: { id }, long: true },
  openSweep: { takes: { id }, long: true },
} satisfies Channels
