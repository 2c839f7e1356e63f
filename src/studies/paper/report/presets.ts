import { PHI } from '../../../methods/golden-ratio.ts'
import type { PaperParameters } from '../../../methods/paper.ts'

export interface Preset extends PaperParameters {
  /** The tables of Grad and Lara (2021) that use it: one for example (4.1), one for the five companies. */
  tables: [number, number]
  formulas: string
}

export const PRESETS: Preset[] = [
  { tables: [1, 3], formulas: 'λ = φ/2.1, α = 1/(√5 λ)', step: PHI / 2.1, alpha: 2.1 / (Math.sqrt(5) * PHI) },
  { tables: [2, 4], formulas: 'λ = φ/3, α = 2/(5λ)', step: PHI / 3, alpha: 6 / (5 * PHI) },
]

export const settingsOf = ({ step, alpha }: Preset) => ({ method: 'paper' as const, step, alpha })
