<script setup lang="ts">
import { computed } from 'vue'
import { type Fit, fitTables, misfitSentence, observedWords } from '../../src/studies/calibration/report.ts'
import { withoutBound } from '../../src/studies/solve/report.ts'
import TablesExport from '../export/TablesExport.vue'
import { VERDICT_TONES } from '../run/shown-run.ts'
import MessageBar from '../ui/MessageBar.vue'
import TableCard from '../ui/TableCard.vue'

const { fit } = defineProps<{ fit: Fit }>()
const tables = computed(() => fitTables(fit))
</script>

<template>
  <MessageBar tone="neutral" role="status" aria-label="Identification">
    <strong>{{ fit.headline }}.</strong> {{ fit.explanation }} {{ misfitSentence(fit) }}
  </MessageBar>
  <TableCard v-for="table in tables" :key="table.id" :table="table" :subject="fit.model.name" />
  <MessageBar :tone="VERDICT_TONES[fit.assessment.verdict]" role="status" aria-label="Verdict">
    <strong>{{ fit.assessment.headline }}</strong> at {{ observedWords(fit) }}.
    {{ withoutBound(fit.assessment) }}
  </MessageBar>
  <MessageBar v-for="note in fit.notes" :key="note" tone="caution">{{ note }}</MessageBar>
  <TablesExport
    class="pushed"
    :subject="fit.model.name"
    question="Which model reproduces the observed market?"
    :note="fit.model.notes"
    :tables="tables"
  />
</template>
