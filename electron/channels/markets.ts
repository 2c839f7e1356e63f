import { count, model, point, record, settings, type Channels } from './channel.ts'

export const MARKETS = {
  findMistakes: { takes: { model, settings } },
  previewCurves: { takes: { model } },
  profitCurve: { takes: { model, point, variable: count } },
  marketCurves: { takes: { model, point, market: count } },
  meritOrder: { takes: { model, point, market: count } },
  benchmarks: { takes: { model, result: record }, long: true },
  openModelFile: { takes: {}, opens: 'model' },
  saveModelFile: { takes: { model }, saves: 'model' },
} satisfies Channels
