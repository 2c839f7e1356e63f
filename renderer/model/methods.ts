import type { MethodName, Settings } from '../../src/methods/settings.ts'

export type SettingKey = Exclude<keyof Settings, 'method'>

interface MethodWords {
  label: string
  help: string
  /** Its settings beyond those that every method has. */
  takes: SettingKey[]
}

export const METHOD_WORDS: Record<MethodName, MethodWords> = {
  auto: { label: 'Automatic', help: 'Chooses for you, and needs no tuning.', takes: [] },
  adaptive: {
    label: 'Golden ratio, adaptive step',
    help: 'Fits its step to the model as it goes.',
    takes: ['step', 'anchor'],
  },
  fixed: {
    label: 'Golden ratio, fixed step',
    help: 'Keeps one step throughout. Too large a step diverges.',
    takes: ['step', 'anchor'],
  },
  paper: {
    label: 'Golden ratio, as in Grad and Lara',
    help: 'With α other than 1, its limit may not solve the model.',
    takes: ['step', 'alpha', 'anchor'],
  },
  newton: {
    label: 'Newton',
    help: 'The fastest for a large market with convex costs. Otherwise the adaptive method takes over.',
    takes: [],
  },
  'best-reply': { label: 'Best replies', help: 'Moves one firm at a time to its best reply.', takes: [] },
}
