import { computed, inject, onScopeDispose, provide, type ComputedRef, type InjectionKey } from 'vue'
import type { Plot } from '../../src/report/plot.ts'
import type { Units } from '../../src/report/units.ts'
import type { Inputs } from '../drafts/drafts.ts'

/** The model that a screen is about. */
export interface Subject extends Partial<Inputs> {
  /** Of the workbench that solved it, if not this one. */
  version?: string
  /** What the screen asks of the model, if not its equilibrium. */
  question?: string
  /** Of a screen about several models. */
  units?: Units
}

/** A chart on the screen. */
interface Shown {
  plot: () => Plot | undefined
  element: () => Element | null
}

const SCREEN: InjectionKey<{
  subject: () => Subject
  units: ComputedRef<Units | undefined>
  shown: Set<Shown>
}> = Symbol('screen')

export function provideSubject(subject: () => Subject): void {
  // Computed, so that an edit which leaves the units alone redraws nothing.
  const units = computed(() => subject().units ?? subject().model?.units)
  provide(SCREEN, { subject, units, shown: new Set<Shown>() })
}

/** Lets a chart into its screen's report for as long as it is shown. */
export function offerFigure(figure: Shown): void {
  const { shown } = inject(SCREEN, null) ?? {}
  shown?.add(figure)
  onScopeDispose(() => shown?.delete(figure))
}

const follows = (a: Element | null, b: Element | null) =>
  a && b && a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_PRECEDING ? 1 : -1

export function useSubject() {
  const screen = inject(SCREEN, null)
  return {
    subject: (): Subject => screen?.subject() ?? {},
    units: () => screen?.units.value,
    /** In the order of the screen. */
    figures: (): Plot[] =>
      [...(screen?.shown ?? [])]
        .sort((a, b) => follows(a.element(), b.element()))
        .flatMap(({ plot }) => plot() ?? []),
  }
}
