<script setup lang="ts">
import { Star } from '@lucide/vue'
import { computed } from 'vue'
import type { Entry } from '../../src/history/actions/browse.ts'
import { formatNumber } from '../../src/report/numbers.ts'
import { useNavigation } from '../app/navigation.ts'
import { VERDICT_TONES } from '../run/shown-run.ts'
import { formatCount, formatDate } from '../ui/text.ts'
import { useBrowsing } from './browsing.ts'
import LabelsPopover from './LabelsPopover.vue'
import SortButton from './SortButton.vue'
import StarButton from './StarButton.vue'
import { endingWords, formatBytes, methodWords, OUTCOME_WORDS, placeOf, verdictWords } from './words.ts'

const { entries, matching } = defineProps<{
  entries: Entry[]
  /** The ids of all that match, shown or not. */
  matching: number[]
}>()
const browsing = useBrowsing()
const navigation = useNavigation()

const tickedCount = computed(() => matching.filter((id) => browsing.ticked.has(id)).length)
let lastTicked: number | undefined

/** With Shift, every row since the last one ticked. */
function tick({ id }: Entry, { shiftKey }: MouseEvent): void {
  const ids = entries.map((entry) => entry.id)
  const ends = [id, shiftKey && lastTicked && ids.includes(lastTicked) ? lastTicked : id].map((end) =>
    ids.indexOf(end),
  )
  browsing.tick(ids.slice(Math.min(...ends), Math.max(...ends) + 1), !browsing.ticked.has(id))
  lastTicked = id
}

const shortDate = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' })
const shortTime = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' })

function when(iso: string): string {
  const date = new Date(iso)
  return (date.toDateString() === new Date().toDateString() ? shortTime : shortDate).format(date)
}
</script>

<template>
  <table aria-label="Runs">
    <thead>
      <tr>
        <th class="tight">
          <input
            type="checkbox"
            aria-label="Tick all that match"
            :checked="tickedCount === matching.length"
            :indeterminate="tickedCount > 0 && tickedCount < matching.length"
            @change="browsing.tick(matching, tickedCount < matching.length)"
          />
        </th>
        <th class="tight">
          <SortButton by="starred" aria-label="Starred"><Star /></SortButton>
        </th>
        <th class="numeric"><SortButton by="id">Run</SortButton></th>
        <th>
          <SortButton by="name">Name</SortButton> · <SortButton by="modelName">Model</SortButton> ·
          <SortButton by="tags">Tags</SortButton>
        </th>
        <th><SortButton by="verdict">Verdict</SortButton></th>
        <th v-for="(title, key) in OUTCOME_WORDS" :key="key" class="numeric">
          <SortButton :by="key">{{ title }}</SortButton>
        </th>
        <th class="numeric"><SortButton by="iterations">Iterations</SortButton></th>
        <th><SortButton by="method">Method</SortButton></th>
        <th><SortButton by="date">Date</SortButton></th>
        <th class="numeric"><SortButton by="bytes">Size</SortButton></th>
        <td />
      </tr>
    </thead>
    <tbody>
      <tr
        v-for="entry in entries"
        :key="entry.id"
        :class="{ ticked: browsing.ticked.has(entry.id) }"
        @click="navigation.go(placeOf(entry))"
      >
        <td class="tight" @click.stop>
          <input
            type="checkbox"
            :aria-label="`Tick ${entry.id}`"
            :checked="browsing.ticked.has(entry.id)"
            @click="tick(entry, $event)"
          />
        </td>
        <td class="tight"><StarButton :entry="entry" /></td>
        <td class="numeric muted">{{ entry.id }}</td>
        <th scope="row" class="name">
          <button :title="entry.name">
            <span class="clipped">{{ entry.name }}</span>
          </button>
          <p class="aside clipped muted" :title="entry.note">
            <span v-for="tag in entry.tags" :key="tag" class="badge neutral">{{ tag }}</span>
            {{
              [entry.name.includes(entry.modelName) ? '' : entry.modelName, entry.note]
                .filter(Boolean)
                .join(' · ')
            }}
          </p>
        </th>
        <td>
          <span class="badge" :class="entry.verdict ? VERDICT_TONES[entry.verdict] : 'neutral'">{{
            verdictWords(entry)
          }}</span>
          <p class="aside muted">{{ endingWords(entry) }}</p>
        </td>
        <td v-for="(_, key) in OUTCOME_WORDS" :key="key" class="numeric">
          {{ entry[key] === null ? '' : formatNumber(entry[key]) }}
        </td>
        <td class="numeric">{{ entry.iterations === null ? '' : formatCount(entry.iterations) }}</td>
        <td class="muted">{{ methodWords(entry) }}</td>
        <td class="muted" :title="formatDate(entry.date)">{{ when(entry.date) }}</td>
        <td class="numeric muted">{{ formatBytes(entry.bytes) }}</td>
        <td class="tight" @click.stop><LabelsPopover :entry="entry" /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
tr > * {
  padding: 5px 7px;
}

thead tr > * {
  position: sticky;
  top: 0;
  z-index: 1;
  height: 34px;
  background: var(--surface);
  box-shadow: 0 1px var(--line);
  vertical-align: middle;
  white-space: nowrap;
}

tbody tr {
  height: 38px;
  cursor: pointer;
}

tbody tr:is(:hover, :focus-within) {
  background: var(--hover);
}

tbody tr.ticked {
  background: var(--accent-wash);
}

.tight {
  padding: 0;
  line-height: 0;
  text-align: center;
}

input {
  margin: 10px 4px 10px 12px;
}

/* Takes what the other columns leave, however long the name. */
.name {
  width: 100%;
  min-width: 170px;
  max-width: 0;
}

.name button {
  display: flex;
  max-width: 100%;
  font-weight: 550;
}

.aside {
  font-size: 12px;
}

.aside .badge {
  margin-right: 3px;
}
</style>
