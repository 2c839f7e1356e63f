import { useResizeObserver } from '@vueuse/core'
import { computed, ref, watch, type Ref } from 'vue'

/** A table of more columns is for a spreadsheet, and scrolls. */
const MOST_SPLIT = 40

/**
 * Fits a table to its card. One that is too wide is set densely, and then goes on beneath itself, so that no figure
 * is out of sight. `parts` lists the columns of each part, without the first, which all repeat.
 */
export function useTableFit(
  scroller: Ref<HTMLElement | null>,
  content: Ref<HTMLElement | null>,
  count: () => number,
) {
  const overflows = ref(false)
  const isDense = ref(false)
  const partCount = ref(1)
  let fittedWidth = 0

  function loosen(): void {
    isDense.value = false
    partCount.value = 1
  }

  let frame = 0
  /** In the next frame, since an observer may not resize what it observes. */
  function fitSoon(): void {
    frame ||= requestAnimationFrame(fit)
  }

  function fit(): void {
    frame = 0
    const { clientWidth = 0, scrollWidth = 0 } = scroller.value ?? {}
    overflows.value = scrollWidth > clientWidth
    const hasGrown = clientWidth > fittedWidth && isDense.value
    fittedWidth = clientWidth
    if (hasGrown) loosen()
    else if (!overflows.value) return
    else if (!isDense.value) isDense.value = true
    else if (count() <= MOST_SPLIT && partCount.value < count() - 1)
      partCount.value = Math.min(count() - 1, Math.ceil((partCount.value * scrollWidth) / clientWidth))
    else return
    fitSoon()
  }

  useResizeObserver([scroller, content], fitSoon)
  watch(count, () => {
    loosen()
    fitSoon()
  })

  const parts = computed(() => {
    const others = Array.from({ length: count() - 1 }, (_, i) => i + 1)
    const size = Math.ceil(others.length / partCount.value) || 1
    return Array.from({ length: Math.ceil(others.length / size) || 1 }, (_, part) =>
      others.slice(part * size, (part + 1) * size),
    )
  })

  return { overflows, isDense, parts }
}
