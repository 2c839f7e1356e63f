import { DEFAULT_TOLERANCE, type MethodName, type Settings } from '../../src/methods/settings.ts'
import { assign } from './edits/amounts.ts'

export type SettingKey = Exclude<keyof Settings, 'method'>

interface MethodWords {
  label: string
  help: string
  /** Its settings beyond those that every method has. */
  takes: SettingKey[]
  /** Where it has its own name or default for a setting. */
  fields?: Partial<Record<SettingKey, { label?: string; byDefault?: string }>>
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
    fields: {
      step: { byDefault: '1/α, which is Algorithm 1' },
      alpha: { byDefault: '1 with a step, else 2L/φ' },
      start: { label: 'Start x¹' },
      tolerance: { label: 'Tolerance ε', byDefault: `${DEFAULT_TOLERANCE} of the start` },
    },
  },
  newton: {
    label: 'Newton',
    help: 'The fastest for a large market with convex costs. Otherwise the adaptive method takes over.',
    takes: [],
  },
  'best-reply': { label: 'Best replies', help: 'Moves one firm at a time to its best reply.', takes: [] },
}

/** Sets λ and α. One that the preset leaves out takes its default. */
export function applyPreset(settings: Settings, preset: Settings): void {
  for (const key of ['step', 'alpha'] as const) assign(settings, key, preset[key] ?? '')
}
