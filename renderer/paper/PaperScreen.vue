<script setup lang="ts">
import { Play, Square } from '@lucide/vue'
import { ref } from 'vue'
import type { Settings } from '../../src/methods/settings.ts'
import { GALLERY } from '../../src/model/gallery.ts'
import { DEFAULT_MATRICES, DISCLAIMER } from '../../src/studies/paper/report/experiments.ts'
import { PRESETS, settingsOf } from '../../src/studies/paper/report/presets.ts'
import { useActions } from '../app/actions.ts'
import { useNavigation, type Analysis } from '../app/navigation.ts'
import { useDrafts, type Inputs } from '../drafts/drafts.ts'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { usePaperStudy } from './study.ts'

/** Each example with the settings that show its lesson. */
const SETTINGS: Partial<Record<string, Settings>> = {
  'paper-toy': { ...settingsOf(PRESETS[0]), start: [0] },
  'paper-five-companies': { ...settingsOf(PRESETS[0]), start: [1, 1, 1.5, 1, 1], tolerance: 1e-6 },
  'paper-no-solution': { method: 'paper', start: [0.6, 0.8] },
  'paper-counterexample': { method: 'paper', alpha: 2, start: [0] },
  'kojima-shindo': { method: 'adaptive' },
}
const EXAMPLES = GALLERY.flatMap(({ id, model }) => (SETTINGS[id] ? [{ model, settings: SETTINGS[id] }] : []))

const drafts = useDrafts()
const navigation = useNavigation()
const actions = useActions()
const study = usePaperStudy()
const matrices = ref(DEFAULT_MATRICES)
const seed = ref(1)

function open(inputs: Inputs, analysis: Analysis): void {
  drafts.open(inputs)
  actions.showModel()
  navigation.analysis = analysis
  if (analysis === 'result') void actions.solve()
}
</script>

<template>
  <ScreenFrame>
    <template #header>
      <h1>The paper</h1>
      <span class="muted clipped"
        >Grad and Lara, “Solving Mixed Variational Inequalities Beyond Convexity” (2021)</span
      >
    </template>
    <section class="card stack" aria-label="Experiments">
      <h2>Tables 1 to 4</h2>
      <p>
        The paper's step weighs the costs by a constant α. Unless α is 1, its method can settle on a point
        that solves another problem. This study runs both parameter pairs of the tables over tolerances,
        starting points and random matrices, beside the same runs with α = 1, and checks where each ends.
      </p>
      <p class="muted">{{ DISCLAIMER }}</p>
      <div v-if="study.progress" class="row">
        <button class="button" @click="study.stop"><Square /> Stop</button>
        <progress aria-label="Runs done" :value="study.progress.done" :max="study.progress.size" />
      </div>
      <form v-else class="row" @submit.prevent="study.start({ matrices, seed })">
        <button class="button primary"><Play /> Run the experiments</button>
        <label class="row"
          >Matrices <input v-model="matrices" class="field" type="number" min="1" required
        /></label>
        <label class="row"
          >First seed <input v-model="seed" class="field" type="number" min="0" required
        /></label>
      </form>
    </section>
    <h2>Examples</h2>
    <div class="examples">
      <section
        v-for="inputs in EXAMPLES"
        :key="inputs.model.name"
        class="card stack"
        :aria-label="inputs.model.name"
      >
        <strong>{{ inputs.model.name }}</strong>
        <p class="muted">{{ inputs.model.notes }}</p>
        <div class="actions row">
          <button class="button" @click="open(inputs, 'result')">Run</button>
          <button class="button" @click="open(inputs, 'assumptions')">Check the assumptions</button>
        </div>
      </section>
    </div>
  </ScreenFrame>
</template>

<style scoped>
p {
  max-width: 125ch;
}

form {
  gap: 16px;
}

.field {
  width: 76px;
}

progress {
  flex: 1;
}

.examples {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(300px, 1fr));
  gap: 12px;
}

.actions {
  margin-top: auto;
}
</style>
