import { z } from 'zod'
import { count, id, model, point, type Channels } from './channel.ts'

export const EQUILIBRIA = {
  studyEquilibria: { takes: { model, starts: count.optional() }, long: true },
  openEquilibria: { takes: { id } },
  reactions: { takes: { model, id: id.optional(), point: point.optional() }, long: true },
  testPoint: { takes: { model, values: z.array(z.tuple([z.string(), z.number()])) } },
} satisfies Channels
