<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import ScreenFrame from '../ui/ScreenFrame.vue'
import { htmlOf, PAGES } from './pages.ts'

const name = ref(PAGES[0].name)
const search = ref('')
const article = useTemplateRef<HTMLElement>('article')

const words = computed(() => search.value.toLowerCase().split(/\s+/))
const found = computed(() =>
  PAGES.filter(({ text }) => words.value.every((word) => text.toLowerCase().includes(word))),
)
const page = computed(() => found.value.find((each) => each.name === name.value) ?? found.value.at(0))

async function open(to: string, section = ''): Promise<void> {
  if (!found.value.some((each) => each.name === to)) search.value = ''
  name.value = to
  await nextTick()
  const heading = article.value?.querySelector<HTMLElement>(section ? `[id="${section}"]` : 'h2')
  heading?.focus()
  heading?.scrollIntoView()
}

function follow({ target }: MouseEvent): void {
  const link = target instanceof Element ? target.closest<HTMLElement>('[data-page]') : null
  if (!link || !page.value) return
  const { page: to = '', section } = link.dataset
  void open(to === '' ? page.value.name : to, section)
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
        <button v-for="each in found" :key="each.name" :aria-current="each === page" @click="open(each.name)">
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
  padding: 0;
  font: inherit;
  text-decoration: underline;
}
</style>
