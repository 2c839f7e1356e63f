import { z } from 'zod'
import type * as jobs from '../../src/jobs/live.ts'
import { model, settings, type ChannelsOf } from './channel.ts'

const changes = z.array(z.strictObject({ name: z.string(), value: z.number() }))

export const LIVE = { solveLive: { takes: { model, settings, changes } } } satisfies ChannelsOf<typeof jobs>
