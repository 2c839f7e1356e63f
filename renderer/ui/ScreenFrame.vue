<template>
  <main>
    <header class="row"><slot name="header" /></header>
    <div class="body" :class="{ split: $slots.side }">
      <div v-if="$slots.side" class="side"><slot name="side" /></div>
      <div class="content"><slot /></div>
    </div>
  </main>
</template>

<style scoped>
main {
  display: grid;
  grid-template: 52px minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
}

header {
  padding: 0 20px;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
  white-space: nowrap;
}

.body {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
}

.split {
  grid-template-columns: clamp(400px, 40%, 620px) minmax(0, 1fr);
}

.side,
.content {
  padding: 16px 9px 16px 20px;
  overflow: hidden scroll;
}

.side {
  border-right: 1px solid var(--line);
  background: var(--surface);
}

.content {
  display: flex;
  flex-direction: column;
  gap: 12px;
}
</style>
