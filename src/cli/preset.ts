import { Option } from 'commander'
import type { Settings } from '../methods/settings.ts'
import { PRESETS, settingsOf } from '../studies/paper/report/presets.ts'

const BY_NAME = new Map<string, Settings>(
  PRESETS.flatMap((preset) => preset.tables.map((table) => [`table-${table}`, settingsOf(preset)] as const)),
)

export const presetOption = () =>
  new Option('--preset <table>', "the paper's method, with λ and α of one of its tables").choices(
    [...BY_NAME.keys()].sort(),
  )

/** The options that were typed override the preset's. */
export function withPreset<Options extends Settings & { preset?: string }>(options: Options): Options {
  return { ...BY_NAME.get(options.preset ?? ''), ...options }
}
