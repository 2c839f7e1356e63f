<script setup lang="ts">
import { X } from '@lucide/vue'
import { DialogClose, DialogContent, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui'
import { computed, reactive, watch } from 'vue'
import { pngOf, svgOf } from '../charts/figures.ts'
import type { Plot } from '../../src/report/plot.ts'
import { saveFile } from '../ui/exports.ts'
import { useNotices } from '../ui/notices.ts'
import { formatCount } from '../ui/text.ts'
import { objectionTo, pixelsOf, UNITS_PER_INCH } from './figure.ts'
import { figureChoices, figureSize } from './preferences.ts'
import { savePdf } from './print.ts'
import VectorFigure from './VectorFigure.vue'

const { plot, name } = defineProps<{ plot: Plot; /** Of its files. */ name: string }>()
const emit = defineEmits<{ close: [] }>()

const words = reactive({ title: plot.title, x: plot.x.title, y: plot.y.title })
const edited = computed((): Plot => ({
  ...plot,
  title: figureChoices.value.titled ? words.title : '',
  x: { ...plot.x, title: words.x },
  y: { ...plot.y, title: words.y },
}))

/** As typed. Only a size that can be drawn is remembered. */
const size = reactive(figureSize())
const objection = computed(() => objectionTo(size))
const pixels = computed(() => Object.values(pixelsOf(size)).map(formatCount).join(' × '))

watch(size, () => {
  if (!objection.value) Object.assign(figureChoices.value, size)
})
watch(
  () => UNITS_PER_INCH[size.unit],
  (now, before) => {
    for (const side of ['width', 'height'] as const)
      size[side] = Number(((size[side] * now) / before).toFixed(2))
  },
)

const ACTIONS: Record<string, (figure: Plot) => Promise<void>> = {
  async 'Copy image'(figure) {
    const image = new Blob([await pngOf(figure, figureSize())], { type: 'image/png' })
    await navigator.clipboard.write([new ClipboardItem({ [image.type]: image })])
    useNotices().tell('Copied the figure')
  },
  'Save PNG': async (figure) =>
    saveFile('writePng', { bytes: await pngOf(figure, figureSize()), suggestedName: name }),
  'Save SVG'(figure) {
    const text = new XMLSerializer().serializeToString(svgOf(figure, figureSize()))
    return saveFile('writeSvg', { bytes: new TextEncoder().encode(text), suggestedName: name })
  },
  'Save PDF'(figure) {
    const { width, height, unit } = size
    const page = `size: ${width}${unit} ${height}${unit}; margin: 0`
    return savePdf(name, page, VectorFigure, { plot: figure, size: figureSize(), fillsPage: true })
  },
}

async function perform(action: (figure: Plot) => Promise<void>): Promise<void> {
  await action(edited.value)
  emit('close')
}
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="veil" />
      <DialogContent class="dialog card stack" :aria-describedby="undefined">
        <header class="row">
          <DialogTitle>Figure</DialogTitle>
          <DialogClose class="icon-button pushed" aria-label="Close"><X /></DialogClose>
        </header>
        <div class="halves">
          <VectorFigure class="preview" :plot="edited" :size="figureSize()" />
          <div class="fields stack">
            <label class="row"><input v-model="figureChoices.titled" type="checkbox" /> Show the title</label>
            <input v-model="words.title" class="field" aria-label="Title" :disabled="!figureChoices.titled" />
            <label class="stack">Horizontal axis <input v-model="words.x" class="field" /></label>
            <label class="stack">Vertical axis <input v-model="words.y" class="field" /></label>
            <div class="pair">
              <label class="stack"
                >Width <input v-model="size.width" class="field" type="number" step="any"
              /></label>
              <label class="stack"
                >Height <input v-model="size.height" class="field" type="number" step="any"
              /></label>
              <label class="stack">
                Unit
                <select v-model="size.unit" class="field">
                  <option value="in">Inches</option>
                  <option value="cm">Centimetres</option>
                </select>
              </label>
              <label class="stack">
                Resolution (dpi) <input v-model="size.dotsPerInch" class="field" type="number" step="any" />
              </label>
            </div>
            <p v-if="objection" class="objection" role="alert">{{ objection }}</p>
            <p v-else class="hint">A PNG has {{ pixels }} pixels. SVG and PDF are sharp at any size.</p>
          </div>
        </div>
        <footer class="row">
          <button
            v-for="(action, label) in ACTIONS"
            :key="label"
            class="button"
            :disabled="Boolean(objection)"
            :title="objection"
            @click="perform(action)"
          >
            {{ label }}
          </button>
        </footer>
      </DialogContent>
    </DialogPortal>
  </DialogRoot>
</template>

<style scoped>
.veil {
  position: fixed;
  z-index: 9;
  background: rgb(0 0 0 / 40%);
  inset: 0;
}
.dialog {
  position: fixed;
  top: 50%;
  left: 50%;
  z-index: 10;
  gap: 12px;
  width: min(940px, 94vw);
  max-height: 94vh;
  overflow-y: auto;
  box-shadow: var(--shadow);
  translate: -50% -50%;
}
.halves {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 260px;
  gap: 18px;
}
.preview {
  display: grid;
  height: 400px;
  padding: 8px;
  border-radius: 6px;
  background: var(--page);
  grid-template: 100% / 100%;
}
.preview :deep(svg) {
  width: 100%;
  height: 100%;
}
.fields label.stack {
  gap: 2px;
}
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
.objection {
  color: var(--bad);
}
footer {
  justify-content: end;
}
</style>
