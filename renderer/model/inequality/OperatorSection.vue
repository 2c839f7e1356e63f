<script setup lang="ts">
import { computed, ref } from 'vue'
import type { InequalityModel } from '../../../src/games/inequality/schema.ts'
import { call } from '../../api.ts'
import MistakeList from '../../ui/MistakeList.vue'
import TypesetMath from '../../ui/TypesetMath.vue'
import DataGrid from '../../ui/grid/DataGrid.vue'
import type { GridCell, GridColumn } from '../../ui/grid/grid.ts'
import { useNotices } from '../../ui/notices.ts'
import { typedText } from '../../ui/text.ts'
import FormulaField from '../FormulaField.vue'
import { useEditor } from '../editor.ts'
import { textOf } from '../edits/amounts.ts'
import { readMatrix, writeMatrix } from '../edits/matrix.ts'
import { toFormulas, toMatrix } from './operator.ts'
import { PROBLEM } from './problem.ts'

const { model, readonly, mistakesAt, edit } = useEditor<InequalityModel>()
const notices = useNotices()
const seed = ref(1)

const columns = computed(() =>
  [...model.value.variables.map(({ name }) => name), 'Offset b'].map((title): GridColumn => ({
    title,
    kind: 'number',
  })),
)

function cell(row: number, column: number): GridCell {
  const { operator, variables } = model.value
  const inMatrix = column < variables.length
  return {
    text: textOf(inMatrix ? operator.matrix?.at(row)?.at(column) : operator.offset?.at(row)),
    placeholder: '0',
    mistake: mistakesAt('operator', ...(inMatrix ? ['matrix', row, column] : ['offset', row])).at(0),
  }
}

const setFormula = (index: number, formula: string) =>
  edit(({ operator }) => operator.formulas?.splice(index, 1, formula), `operator,${index}`)

const chooseForm = (form: string) =>
  edit((draft) => {
    if (form === 'formulas') toFormulas(draft)
    else if (!toMatrix(draft))
      notices.tell(
        'The formulas were not linear with plain numbers, so A is the identity. Undo brings them back.',
      )
  })

async function draw(): Promise<void> {
  const asked = model.value
  try {
    const matrix = await call('drawMatrix', { size: asked.variables.length, seed: seed.value })
    if (model.value === asked) edit(({ operator }) => (operator.matrix = matrix))
  } catch (error) {
    notices.fail(error)
  }
}
</script>

<template>
  <section class="stack" aria-label="Problem">
    <h2>Problem</h2>
    <TypesetMath :latex="PROBLEM" />
    <p class="muted">Find such an x in K. The variables' limits make up K, and their costs add up to h.</p>
  </section>
  <section class="stack" aria-label="Operator">
    <header class="row">
      <h2>Operator</h2>
      <select
        class="field pushed"
        aria-label="Form of the operator"
        :value="model.operator.formulas ? 'formulas' : 'matrix'"
        :disabled="readonly"
        @change="chooseForm(typedText($event))"
      >
        <option value="matrix">Matrix: T(x) = Ax + b</option>
        <option value="formulas">Formulas</option>
      </select>
    </header>
    <template v-if="model.operator.formulas">
      <FormulaField
        v-for="(formula, index) in model.operator.formulas"
        :key="index"
        :label="`Operator formula ${index + 1}`"
        :heading="`T_{${index + 1}}`"
        :formula="formula"
        :path="['operator', 'formulas', index]"
        @edit="setFormula(index, $event)"
      />
      <MistakeList :mistakes="mistakesAt('operator').filter(({ path }) => path.length < 3)" />
    </template>
    <template v-else>
      <DataGrid
        v-bind="{ columns, cell, readonly }"
        label="Matrix"
        :row-count="model.variables.length"
        :read="readMatrix"
        @write="(corner, block) => edit((draft) => writeMatrix(draft, corner, block))"
      />
      <MistakeList :mistakes="mistakesAt('operator')" />
      <p v-if="!readonly" class="muted">
        Paste a matrix from a spreadsheet, or as [2 1; 1 2]. A larger one adds variables.
      </p>
      <form v-if="!readonly" class="row" @submit.prevent="draw">
        <button
          class="button"
          title="Symmetric, positive semidefinite and of norm 1, as in section 4.2 of Grad and Lara"
        >
          Draw a matrix
        </button>
        <label class="row muted"
          >from seed
          <input v-model="seed" class="seed field" type="number" aria-label="Seed" min="0" required
        /></label>
      </form>
    </template>
  </section>
</template>

<style scoped>
.seed {
  width: 80px;
}
</style>
