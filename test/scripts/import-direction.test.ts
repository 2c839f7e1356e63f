import { ESLint } from 'eslint'
import typescript from 'typescript-eslint'
import { expect, test } from 'vitest'

// The project's own settings, less the rules that need the linted file to exist.
const eslint = new ESLint({ overrideConfig: typescript.configs.disableTypeChecked })

async function objections(filePath, code) {
  const text = filePath.endsWith('.vue') ? `<script setup lang="ts">\n${code}\n</script>` : code
  const [{ messages, fatalErrorCount }] = await eslint.lintText(text, { filePath })
  expect(fatalErrorCount).toBe(0)
  return messages.filter(({ ruleId }) => ruleId === 'project/import-direction').map(({ message }) => message)
}

test.each([
  ['src/model/a.ts', "import { b } from '../tables/b.ts'", 'src/model comes before src/tables'],
  ['src/model/a.ts', "import type { B } from '../tables/b.ts'", 'comes before'],
  ['src/model/a.ts', "type B = import('../tables/b.ts').B", 'comes before'],
  ['src/model/deep/a.ts', "export * from '../../tables/b.ts'", 'comes before'],
  ['src/history/a.ts', "export { b } from '../studies/b.ts'", 'comes before'],
  ['src/studies/a.ts', "await import('../cli/b.ts')", 'comes before'],
  ['src/studies/a.ts', "import { b } from '../index.ts'", 'comes before'],
  ['src/studies/a.ts', "import { b } from '../unlisted/b.ts'", 'Give src/unlisted its place'],
  ['src/studies/a.ts', "import { b } from '../../electron/b.ts'", 'src/ may not import from electron'],
  ['src/studies/a.ts', "import { app } from 'electron'", 'without electron'],
  ['src/report/a.ts', "import { ref } from 'vue'", 'without vue'],
  ['src/model/a.ts', "import { readFile } from 'node:fs'", 'has no node:fs'],
  ['src/studies/solve/a.ts', "import { b } from '../../games/cournot/b.ts'", 'Ask the game'],
  ['src/games/inequality/a.ts', "import { b } from '../cournot/b.ts'", 'Ask the game'],
  ['src/studies/merger/report/merger.ts', "import { b } from '../simulate.ts'", 'may load this file'],
  ['electron/a.ts', "import { b } from '../renderer/b.ts'", 'electron/ may not import from renderer'],
  ['renderer/a.ts', "import { b } from '../src/methods/driver.ts'", 'takes values only from'],
  ['renderer/a.ts', "import { type B } from '../src/studies/b.ts'", 'takes values only from'],
  ['renderer/a.ts', "import { b } from '../electron/b.ts'", 'takes values only from'],
  ['renderer/run/RunView.vue', "import { b } from '../../src/studies/b.ts'", 'takes values only from'],
  ['renderer/a.ts', "import { ipcRenderer } from 'electron'", 'has no electron'],
])('%s may not say %s', async (file, code, objection) => {
  expect(await objections(file, code)).toEqual([expect.stringContaining(objection)])
})

test.each([
  ['src/tables/a.ts', "import { b } from '../model/b.ts'"],
  ['src/model/deep/a.ts', "import { b } from '../studies/b.ts'"],
  ['src/model/a.ts', "import b from '../../examples/b.json' with { type: 'json' }"],
  ['src/history/a.ts', "import { readFile } from 'node:fs'"],
  ['src/index.ts', "export { b } from './studies/b.ts'"],
  ['electron/a.ts', "import { b } from '../src/studies/b.ts'"],
  ['renderer/a.ts', "import type { B } from '../src/history/b.ts'"],
  ['renderer/a.ts', "export type { B } from '../electron/b.ts'"],
  ['renderer/run/RunView.vue', "import { b } from '../../src/methods/settings.ts'"],
])('%s may say %s', async (file, code) => {
  expect(await objections(file, code)).toEqual([])
})
