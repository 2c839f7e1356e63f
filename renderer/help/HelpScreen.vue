<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { openSample, SAMPLES } from '../start/samples.ts'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { htmlOf, PAGES, slugOf } from './pages.ts'
import { searchPages } from './search.ts'

const name = ref(PAGES[0].name)
const search = ref('')
const article = useTemplateRef<HTMLElement>('article')

const found = computed(() => searchPages(PAGES, search.value))
const page = computed(() => found.value.find((each) => each.name === name.value) ?? found.value.at(0))

const headingOf = (section: string) =>
  article.value?.querySelector<HTMLElement>(section ? `[id="${section}"]` : 'h2')

// The best answer shows as the user types.
watch(search, async (typed) => {
  const best = found.value.at(0)
  if (!typed || !best) return
  name.value = best.name
  await nextTick()
  headingOf(slugOf(best.section ?? ''))?.scrollIntoView()
})

async function open(to: string, section = ''): Promise<void> {
  if (!found.value.some((each) => each.name === to)) search.value = ''
  name.value = to
  await nextTick()
  const heading = headingOf(section)
  heading?.focus()
  heading?.scrollIntoView()
}

function follow({ target }: MouseEvent): void {
  const link = target instanceof Element ? target.closest<HTMLElement>('[data-page], [data-sample]') : null
  if (!link || !page.value) return
  const { page: to = '', section, sample } = link.dataset
  if (sample) openSample(SAMPLES[Number(sample)])
  else void open(to === '' ? page.value.name : to, section)
}
</script>

<template>
  <ScreenFrame>
    <template #header>
      <h1>Help</h1>
      <input
        v-model="search"
        type="search"
        class="field pushed"
        aria-label="Search the manual"
        placeholder="Search the manual"
      />
    </template>
    <div class="help">
      <nav aria-label="Pages">
        <button
          v-for="each in found"
          :key="each.name"
          :aria-current="each === page"
          @click="open(each.name, slugOf(each.section ?? ''))"
        >
          {{ each.title }}
        </button>
      </nav>
      <!-- eslint-disable-next-line vue/no-v-html -- our own manual, never a user's text -->
      <article v-if="page" ref="article" class="card" @click="follow" v-html="htmlOf(page.text)" />
      <p v-else class="muted">No page has all these words. Try fewer.</p>
    </div>
  </ScreenFrame>
</template>

<style scoped>
input {
  width: 240px;
}

.help {
  display: grid;
  grid-template-columns: 210px minmax(0, 860px);
  gap: 16px;
  align-items: start;
}

nav {
  position: sticky;
  top: 0;
  display: grid;
}

nav button {
  padding: 5px 10px;
  border-radius: 6px;
  text-align: left;
}

nav button:hover {
  background: var(--hover);
}

nav button[aria-current='true'] {
  background: var(--accent-wash);
}

article {
  padding: 20px 28px;
  font-size: 14px;
  line-height: 1.6;
}

article > :deep(*) {
  margin: 0 0 12px;
  scroll-margin: 40px;
}

article :deep(:is(h2, h3, h4)) {
  outline: none;
}

article :deep(h2) {
  font-size: 21px;
}

article :deep(:is(h3, h4)) {
  margin-top: 24px;
  font-size: 16px;
}

article :deep(img) {
  max-width: 100%;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: #fff;
}

article :deep(ul) {
  padding-left: 22px;
  list-style: disc;
}

article :deep(:is(th, td)) {
  height: auto;
  padding: 5px 14px 5px 0;
  text-align: left;
  vertical-align: top;
  white-space: normal;
}

article :deep(:is(pre, code)) {
  border-radius: 4px;
  background: var(--page);
  font-size: 12.5px;
}

/* A span moves to the next line whole, and breaks only if it is longer than a line. */
article :deep(:not(pre) > code) {
  display: inline-block;
}

article :deep(pre) {
  padding: 10px 12px;
  white-space: pre-wrap;
}

article :deep(.link) {
  margin: 0;
  padding: 0;
  font: inherit;
  text-decoration: underline;
}
</style>
