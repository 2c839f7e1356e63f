<script setup lang="ts">
import VectorFigure from '../export/VectorFigure.vue'
import TypesetMath from '../ui/TypesetMath.vue'
import { FIGURE, type Block } from './blocks.ts'

const TAGS = { title: 'h1', heading: 'h2', caption: 'h3', text: 'p' }

defineProps<{ blocks: Block[] }>()
</script>

<template>
  <article>
    <template v-for="(block, index) in blocks" :key="index">
      <p v-if="block.is === 'equation'" class="equation">
        <TypesetMath :latex="`\\displaystyle ${block.latex}`" />
      </p>
      <VectorFigure v-else-if="block.is === 'figure'" class="figure" :plot="block.plot" :size="FIGURE" />
      <table v-else-if="block.is === 'table'" :class="{ short: block.rows.length <= 15 }">
        <thead>
          <tr>
            <th v-for="({ title, numeric }, i) in block.columns" :key="i" :class="{ numeric }">
              {{ title }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(cells, row) in block.rows" :key="row">
            <td
              v-for="(text, i) in cells"
              :key="i"
              :class="{ numeric: block.columns[i].numeric, long: text.length > 16 }"
            >
              {{ text }}
            </td>
          </tr>
        </tbody>
      </table>
      <component :is="TAGS[block.is]" v-else>{{ block.text }}</component>
    </template>
  </article>
</template>

<style scoped>
article {
  color: #000;
  font:
    11pt/1.35 'Times New Roman',
    'Liberation Serif',
    Times,
    serif;
  overflow-wrap: break-word;
}
article > * {
  margin-bottom: 6pt;
}
h1 {
  font-size: 18pt;
}
h2 {
  margin-top: 16pt;
  font-size: 13pt;
  break-after: avoid;
}
h3 {
  margin-top: 12pt;
  font-size: 10pt;
  break-after: avoid;
}
.equation,
.figure {
  text-align: center;
}
.short,
.figure,
tr {
  break-inside: avoid;
}
table {
  border-block: 0.75pt solid;
  font-size: 9pt;
}
thead th {
  border-bottom: 0.5pt solid;
  color: inherit;
  font: inherit;
}
tbody tr {
  border: 0;
}
th,
td {
  padding: 1.5pt 4pt;
  vertical-align: top;
}
.long {
  white-space: normal;
  overflow-wrap: anywhere;
}
</style>
