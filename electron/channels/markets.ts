import { z } from 'zod'
import { count, model, point, record, settings, type Channels } from './channel.ts'

export const MARKETS = {
  findMistakes: { takes: { model, settings } },
  solveLive: { takes: { model, settings } },
  previewCurves: { takes: { model } },
  drawChart: { takes: { model, point, id: z.string(), choice: count } },
  benchmarks: { takes: { model, result: record }, long: true },
  openModelFile: { takes: {}, opens: 'model' },
  saveModelFile: { takes: { model }, saves: 'model' },
} satisfies Channels
