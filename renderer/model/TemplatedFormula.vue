<script setup lang="ts" generic="Of extends CostedModel">
import { ChevronDown } from '@lucide/vue'
import { computed } from 'vue'
import type { Template } from '../../src/games/cournot/templates.ts'
import type { Amount } from '../../src/input/fields.ts'
import type { Path } from '../../src/input/mistake.ts'
import PlotCanvas from '../charts/PlotCanvas.vue'
import type { Series } from '../../src/report/plot.ts'
import ActionMenu from '../ui/ActionMenu.vue'
import FormulaField from './FormulaField.vue'
import ParameterChips from './ParameterChips.vue'
import { useEditor } from './editor.ts'
import { templateOf, type CostedModel } from './edits/templates.ts'

const props = defineProps<{
  title: string
  heading: string
  placeholder: string
  formula: Amount | undefined
  path: Path
  templates: readonly Template[]
  write: (draft: Of, formula: string) => void
  apply: (draft: Of, template: Template) => void
  series?: Series[]
  axes: [x: string, y: string]
  legend?: string
  /** The formula is read with each row's parameters. */
  ofRows?: boolean
}>()

const { names, readonly, edit } = useEditor<Of>()

const template = computed(() => templateOf(props.templates, props.formula))
const parameters = computed(() =>
  names.value.in(props.formula).filter((name) => names.value.shared.includes(name)),
)
const plot = computed(() => {
  const { title, axes, series = [] } = props
  // The curves fill the little room that there is.
  const max = Math.max(0, ...series.map(({ points }) => points.at(-1)?.x ?? 0)) || undefined
  return series.length ? { title, x: { title: axes[0], min: 0, max }, y: { title: axes[1] }, series } : null
})

const type = (formula: string) => edit((draft) => props.write(draft, formula), props.path.join())

const choose = (chosen: Template) => edit((draft) => props.apply(draft, chosen))
</script>

<template>
  <section class="stack" :aria-label="title">
    <header class="row">
      <h2 class="clipped">{{ title }}</h2>
      <slot v-if="!readonly" name="tools" />
      <ActionMenu v-if="!readonly" class="link" title="Choose a template" :items="templates" @choose="choose">
        {{ template?.name ?? 'Templates' }} <ChevronDown />
        <template #item="{ item }">
          {{ item.name }} <code class="sample muted">{{ item.formula }}</code>
        </template>
      </ActionMenu>
    </header>
    <FormulaField v-bind="{ heading, formula, path, placeholder }" :label="`${title} formula`" @edit="type">
      <ParameterChips :parameters="parameters" :splittable="ofRows" />
      <template #beside>
        <div v-if="series" class="thumbnail"><PlotCanvas v-if="plot" :plot="plot" format="thumbnail" /></div>
      </template>
    </FormulaField>
    <p v-if="legend" class="hint">{{ legend }}</p>
  </section>
</template>

<style scoped>
h2 {
  flex: 1;
}

.sample {
  font: 11.5px var(--mono);
}

.thumbnail {
  display: grid;
  flex: none;
  width: max(128px, 28%);
  height: 84px;
}
</style>
