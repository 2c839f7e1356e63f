import { z } from 'zod'
import type * as jobs from '../worker/jobs/experiments.ts'
import { id, record, type ChannelsOf } from './channel.ts'

export const EXPERIMENTS = {
  exportIterates: { takes: { id }, saves: 'csv', long: true },
  exportTable: { takes: { table: record }, saves: 'csv' },
  writeBytes: { takes: { bytes: z.instanceof(Uint8Array) }, saves: 'png' },
} satisfies ChannelsOf<typeof jobs>
