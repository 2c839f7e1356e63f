<script setup lang="ts">
import { unitOf } from '../../src/report/units.ts'
import { useSubject } from '../report/subject.ts'
defineProps<{ figures: { label: string; text: string; change?: string }[] }>()

const { units } = useSubject()
</script>

<template>
  <section class="card" aria-label="Key figures">
    <div class="figures" :class="{ many: figures.length > 6 }">
      <div v-for="{ label, text, change } in figures" :key="label" role="group" :aria-label="label">
        <dl>
          <dt>{{ label }}</dt>
          <dd>{{ text }}</dd>
        </dl>
        <span v-if="unitOf(label, units())" class="hint">{{ unitOf(label, units()) }}</span>
        <p v-if="change !== undefined" class="change" title="Change from the last kept run">{{ change }}</p>
      </div>
    </div>
    <slot />
  </section>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 18px;
}

.figures > div {
  flex: 1 1 0;
  min-width: max-content;
}

/* Seven do not fit on a line. The market's three come first, and the four of welfare under them. */
.many {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
}

.many > :nth-child(4) {
  grid-column: 1;
}

.change {
  color: var(--accent);
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}

dd {
  font-size: 21px;
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  letter-spacing: -0.01em;
  line-height: 1.3;
}
</style>
