/** What need not keep up with a slider follows once it has rested this long. */
export const REST_MS = 300

export interface SliderRange {
  min: number
  max: number
  step: number
}

/** From zero to about twice the value, in a few hundred round steps. A count goes in ones, and a share up to 1. */
export function rangeAround(value: number, scale?: 'count' | 'share'): SliderRange {
  if (scale === 'count') return { min: 1, max: Math.max(10, 2 * Math.ceil(value)), step: 1 }
  if (scale === 'share' && value >= 0 && value <= 1) return { min: 0, max: 1, step: 0.01 }
  const reach = Number((2 * Math.abs(value)).toPrecision(2)) || 10
  const step = Number(`1e${Math.floor(Math.log10(reach)) - 2}`)
  return value < 0 ? { min: -reach, max: 0, step } : { min: 0, max: reach, step }
}
