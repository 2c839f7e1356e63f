<script setup lang="ts">
import { csvChoices } from './preferences.ts'

/** One comma cannot be both, so the other choice gives way. */
function giveWay(change: Partial<typeof csvChoices.value>): void {
  const { separator, decimal } = csvChoices.value
  if (separator === decimal) Object.assign(csvChoices.value, change)
}
</script>

<template>
  <div class="choices stack">
    <h3>Every CSV file</h3>
    <label class="row">
      Separator
      <select v-model="csvChoices.separator" class="field" @change="giveWay({ decimal: '.' })">
        <option value=",">Comma</option>
        <option value=";">Semicolon</option>
        <option :value="'\t'">Tab</option>
      </select>
    </label>
    <label class="row">
      Decimal mark
      <select v-model="csvChoices.decimal" class="field" @change="giveWay({ separator: ';' })">
        <option value=".">Point (1.5)</option>
        <option value=",">Comma (1,5)</option>
      </select>
    </label>
    <p class="muted">Copied tables take this decimal mark too.</p>
  </div>
</template>
