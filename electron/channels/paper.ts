import { z } from 'zod'
import { count, id, model, point, record, settings, type Channels } from './channel.ts'

export const PAPER = {
  checkAssumptions: { takes: { model, settings }, long: true },
  correctedSettings: { takes: { model, settings, result: record } },
  anchorSeries: { takes: { id, indices: z.array(count), maxPoints: count }, long: true },
  energySeries: { takes: { id, maxPoints: count }, long: true },
  proxCurves: { takes: { model, point, name: z.string().optional(), weight: z.number().positive() } },
  drawMatrix: { takes: { size: count, seed: z.number() } },
  runExperiments: { takes: { matrices: z.number(), seed: z.number() }, long: true },
  resumeExperiments: { takes: { id }, long: true },
  openExperiments: { takes: { id } },
} satisfies Channels
