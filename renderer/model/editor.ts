import { computed, inject, provide, type ComputedRef, type InjectionKey } from 'vue'
import type { Mistake, Path } from '../../src/input/mistake.ts'
import type { Model } from '../../src/games/kinds.ts'
import type { Inputs } from '../drafts/drafts.ts'
import { namesOf, type Names } from './edits/names.ts'

export interface EditorProps {
  inputs: Inputs
  mistakes?: readonly Mistake[]
  /** Without it the editor only shows. Edits that name the same field in a row make one step of undo. */
  edit?: (change: (inputs: Inputs) => void, field?: string) => void
}

/** What the sections of the editor share. */
interface Editor<Kind extends Model> {
  model: ComputedRef<Kind>
  settings: ComputedRef<Inputs['settings']>
  names: ComputedRef<Names>
  readonly: boolean
  /** The mistakes at this path or below it. */
  mistakesAt: (...path: Path) => Mistake[]
  edit: (change: (model: Kind, settings: Inputs['settings']) => void, field?: string) => void
  /** The edits that `act` makes count as edits of this field, so that a whole drag is undone at once. */
  asOneStep: (field: string, act: () => void) => void
}

const EDITOR: InjectionKey<unknown> = Symbol('editor')

export function provideEditor(props: EditorProps): Editor<Model> {
  const model = computed(() => props.inputs.model)
  let dragged: string | undefined
  const editor: Editor<Model> = {
    model,
    settings: computed(() => props.inputs.settings),
    names: computed(() => namesOf(model.value)),
    readonly: !props.edit,
    mistakesAt: (...path) =>
      (props.mistakes ?? []).filter((mistake) => path.every((key, depth) => mistake.path[depth] === key)),
    edit: (change, field) =>
      props.edit?.((inputs) => change(inputs.model, inputs.settings), field ?? dragged),
    asOneStep(field, act) {
      dragged = field
      try {
        act()
      } finally {
        dragged = undefined
      }
    },
  }
  provide(EDITOR, editor)
  return editor
}

/** A section that is shown for one kind of model names that kind. */
export const useEditor = <Kind extends Model = Model>() => inject(EDITOR) as Editor<Kind>
