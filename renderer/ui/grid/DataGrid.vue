<script setup lang="ts">
import { defaultRangeExtractor, useVirtualizer, type Range } from '@tanstack/vue-virtual'
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import { readBlock, unescaped, writeBlock, type Block } from '../clipboard.ts'
import { typedText } from '../text.ts'
import { useCursor } from './cursor.ts'
import { contains, mapRange, shortened, type GridCell, type GridColumn, type Position } from './grid.ts'
import './grid.css'
import { columnWidth } from './widths.ts'

const ROW_HEIGHT = 31

const {
  columns,
  rowCount,
  cell,
  readonly,
  read = readBlock,
} = defineProps<{
  label: string
  columns: GridColumn[]
  rowCount: number
  cell: (row: number, column: number) => GridCell
  readonly?: boolean
  read?: (pasted: string) => Block
}>()
/** A pasted block may reach beyond the last row or column. */
const emit = defineEmits<{ write: [corner: Position, block: Block] }>()
defineSlots<{ header?(props: { column: number }): unknown; lead?(props: { row: number }): unknown }>()

const scroller = useTemplateRef<HTMLElement>('scroller')
const input = () => scroller.value?.querySelector('input')

const cursor = useCursor({
  last: () => ({ row: rowCount - 1, column: columns.length - 1 }),
  textAt: ({ row, column }) => cell(row, column).text,
  write: (corner, block) => readonly || emit('write', corner, block),
  refocus: () =>
    void nextTick(() => {
      input()?.focus({ preventScroll: true })
      input()?.select()
      input()?.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' })
    }),
})
const { active, range, editing } = cursor
const activeText = computed(() => (rowCount ? cell(active.value.row, active.value.column).text : ''))

// Typing must replace the cell also after an undo has changed it.
watch(activeText, () => document.activeElement === input() && input()?.select(), { flush: 'post' })

const virtualizer = useVirtualizer(
  computed(() => {
    const activeRow = active.value.row
    return {
      count: rowCount,
      getScrollElement: () => scroller.value,
      estimateSize: () => ROW_HEIGHT,
      overscan: 8,
      // The active row holds the focus, so it is drawn even out of view.
      rangeExtractor: (shown: Range) =>
        [...new Set([...defaultRangeExtractor(shown), activeRow])].sort((a, b) => a - b),
    }
  }),
)
const rows = computed(() =>
  virtualizer.value
    .getVirtualItems()
    .filter(({ index }) => index < rowCount)
    .map(({ index, start }) => ({
      row: index,
      start,
      cells: columns.map((_, column) => cell(index, column)),
    })),
)

const shown = (text: string | undefined, column: number) =>
  text && columns[column].kind === 'number' ? shortened(text) : text

const widths = computed(() => {
  return columns.map((described, column) => {
    const cells = rows.value.map((row) => row.cells[column])
    return columnWidth(
      described,
      cells.map(({ text, placeholder }) => shown(text || placeholder, column) ?? ''),
      column === 0,
    )
  })
})

/** All that a row shows beside its cells. An edit elsewhere then redraws no row. */
const look = computed(() =>
  JSON.stringify([
    columns.map(({ title, kind }) => [title, kind]),
    range.value,
    active.value,
    editing.value,
    readonly,
  ]),
)

const isActive = (row: number, column: number) => active.value.row === row && active.value.column === column

function revise(): void {
  if (readonly || editing.value?.revising) return
  cursor.revise()
  input()?.setSelectionRange(activeText.value.length, activeText.value.length)
}

function onKey(event: KeyboardEvent): void {
  if (event.key === 'F2') revise()
  else if (!event.isComposing && cursor.press(event)) event.preventDefault()
}

function onPress(event: MouseEvent, row: number, column: number): void {
  if (editing.value && isActive(row, column)) return
  event.preventDefault()
  if (event.button === 0 || !contains(range.value, row, column))
    cursor.moveTo({ row, column }, event.shiftKey)
  if (event.detail === 2) void nextTick(revise)
}

function onDrag(event: MouseEvent, row: number, column: number): void {
  const dragging = event.buttons === 1 && document.activeElement === input() && !editing.value
  if (dragging) cursor.moveTo({ row, column }, true)
}

function onCopy(event: ClipboardEvent): void {
  if (editing.value) return
  event.preventDefault()
  event.clipboardData?.setData(
    'text/plain',
    writeBlock(mapRange(range.value, (row, column) => cell(row, column).text)),
  )
  if (event.type === 'cut') cursor.paste([['']])
}

function onPaste(event: ClipboardEvent): void {
  const pasted = event.clipboardData?.getData('text/plain')
  if (!pasted || (editing.value && !/[\t\n]/.test(pasted.trim()))) return
  event.preventDefault()
  cursor.paste(read(pasted).map((row) => row.map(unescaped)))
}

defineExpose({ range, moveTo: cursor.moveTo })
</script>

<template>
  <div
    ref="scroller"
    class="grid"
    role="grid"
    :aria-label="label"
    :aria-rowcount="rowCount + 1"
    :style="{
      '--columns': widths.join(' '),
      '--row-height': `${ROW_HEIGHT}px`,
    }"
  >
    <div class="grid-row grid-head" role="row" aria-rowindex="1">
      <div v-for="({ title, kind }, column) in columns" :key="column" role="columnheader" :class="kind">
        <slot name="header" :column="column"
          ><span class="clipped">{{ title }}</span></slot
        >
      </div>
    </div>
    <div class="grid-body" role="rowgroup" :style="{ height: `${rowCount * ROW_HEIGHT}px` }">
      <div
        v-for="{ row, start, cells } in rows"
        :key="row"
        v-memo="[JSON.stringify(cells), start, look]"
        class="grid-row"
        role="row"
        :aria-rowindex="row + 2"
        :style="{ top: `${start}px` }"
      >
        <div
          v-for="({ text, placeholder, required, mistake }, column) in cells"
          :key="column"
          role="gridcell"
          :class="columns[column].kind"
          :aria-selected="contains(range, row, column)"
          :aria-invalid="Boolean(mistake) || (required && !text)"
          :title="mistake ? `${mistake.cause} ${mistake.remedy}` : text"
          @mousedown="onPress($event, row, column)"
          @mouseenter="onDrag($event, row, column)"
        >
          <slot v-if="column === 0" name="lead" :row="row" />
          <span class="clipped" :class="{ muted: !text }">{{ shown(text || placeholder, column) }}</span>
          <input
            v-if="isActive(row, column)"
            :value="editing?.text ?? text"
            :class="{ editing }"
            :readonly="readonly"
            :aria-label="`${columns[column].title}, row ${row + 1}`"
            @input="cursor.type(typedText($event))"
            @keydown="onKey"
            @blur="editing && cursor.commit()"
            @settle="editing && cursor.moveTo(active)"
            @copy="onCopy"
            @cut="onCopy"
            @paste="onPaste"
          />
        </div>
      </div>
    </div>
  </div>
</template>
