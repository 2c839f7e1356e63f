import { z } from 'zod'
import { model, settings, type Channels } from './channel.ts'

const changes = z.array(z.strictObject({ name: z.string(), value: z.number() }))

export const LIVE = { solveLive: { takes: { model, settings, changes } } } satisfies Channels
