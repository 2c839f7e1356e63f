import { defineStore } from 'pinia'
import { reactive } from 'vue'
import type { Changeable } from '../../src/model/changeable.ts'
import { countsCopies } from '../../src/studies/sweep/design.ts'
import { rangeFor } from '../sweep/form.ts'

export interface Slider {
  name: string
  from: number
  to: number
  /** Null until it is moved: the model's own value holds. */
  value: number | null
}

export function sliderFor(parameter: Changeable): Slider {
  const { name, from, to } = rangeFor(parameter)
  return { name, from, to, value: null }
}

/** A round step that gives the slider a few hundred places. */
export function stepOf({ name, from, to }: Slider): number {
  return countsCopies(name) ? 1 : 10 ** Math.floor(Math.log10(Math.abs(to - from) / 100 || 1))
}

/** By draft, so that they are still there after a look at another screen. */
export const useSliders = defineStore('sliders', () => {
  const all = reactive(new Map<string, Slider[]>())

  function of(draft: string, first: Changeable): Slider[] {
    if (!all.has(draft)) all.set(draft, [sliderFor(first)])
    return all.get(draft) ?? []
  }

  return { of }
})
