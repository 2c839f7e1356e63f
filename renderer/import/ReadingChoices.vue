<script setup lang="ts">
import { computed } from 'vue'
import { capitalised } from '../../src/report/capitals.ts'
import type { Corrections, Preview } from '../../src/tables/read/read.ts'
import { typedText } from '../ui/text.ts'

const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  macintosh: 'Mac Roman',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
}

interface Choice {
  label: string
  value: string | number | undefined
  options: [value: string | number, label: string][]
  choose: (value: string) => Corrections
}

const { preview, isFile, noun } = defineProps<{
  preview: Preview | undefined
  isFile: boolean
  noun: string
}>()
const corrections = defineModel<Corrections>({ required: true })

const choices = computed(() => {
  const { sheet, encoding, decimal, sideways } = corrections.value
  const all: Choice[] = [
    {
      label: 'Sheet',
      value: preview?.sheet,
      options: (preview?.sheets ?? []).map((name) => [name, name]),
      choose: (name) => ({ sheet: name, decimal }),
    },
    {
      label: `${capitalised(noun)}s stand`,
      value: preview?.isSideways ? 'columns' : 'rows',
      options: preview
        ? [
            ['rows', 'In rows'],
            ['columns', 'In columns'],
          ]
        : [],
      choose: (layout) => ({ sheet, encoding, decimal, sideways: layout === 'columns' }),
    },
    {
      label: 'Headings',
      value: preview?.header,
      options: (preview?.topRows ?? []).map(({ number, text }) => [number, text]),
      choose: (number) => ({ sheet, encoding, decimal, sideways, header: Number(number) }),
    },
    {
      label: 'Decimal mark',
      value: decimal,
      options: preview
        ? [
            ['', 'Automatic'],
            ['point', 'Point: 1,234.5'],
            ['comma', 'Comma: 1.234,5'],
          ]
        : [],
      choose: (mark) => ({ ...corrections.value, decimal: (mark || undefined) as Corrections['decimal'] }),
    },
    {
      label: 'Encoding',
      value: encoding,
      options:
        isFile && preview?.sheet === undefined ? [['', 'Automatic'], ...Object.entries(ENCODINGS)] : [],
      choose: (name) => ({ ...corrections.value, encoding: name || undefined }),
    },
  ]
  return all.filter(({ options }) => options.length > 1)
})
</script>

<template>
  <div class="choices row">
    <label v-for="{ label, value, options, choose } in choices" :key="label" class="row">
      <span class="muted">{{ label }}</span>
      <select
        class="field"
        :aria-label="label"
        :value="value ?? ''"
        @change="corrections = choose(typedText($event))"
      >
        <option v-for="[option, text] in options" :key="option" :value="option">{{ text }}</option>
      </select>
    </label>
  </div>
</template>

<style scoped>
.choices {
  flex-wrap: wrap;
  gap: 6px 16px;
}

.field {
  max-width: 150px;
  padding: 0 4px;
  text-overflow: ellipsis;
}
</style>
