import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'

// The targets are those of Electron 25, the oldest that the window runs on.
const commonJs = (input: Record<string, string>) => ({
  target: 'node18',
  // Bundled libraries start sooner, and Node 18 cannot require one that is an ES module.
  externalizeDeps: false,
  rolldownOptions: {
    input,
    external: ['better-sqlite3'],
    output: { format: 'cjs' as const, entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' },
  },
})

export default defineConfig({
  main: {
    build: commonJs({
      main: 'electron/main/main.ts',
      worker: 'electron/worker/worker.ts',
      'sweep-thread': 'src/studies/sweep/sweep-thread.ts',
    }),
  },
  preload: { build: commonJs({ preload: 'electron/preload.ts' }) },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    assetsInclude: ['**/*.xlsx', '**/*.csv'],
    build: {
      target: 'chrome114',
      minify: true,
      // The content security policy refuses data URLs.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rolldownOptions: { input: resolve('renderer/index.html') },
    },
  },
})
