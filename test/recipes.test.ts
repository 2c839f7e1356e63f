import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { OLIGO, ROOT, start } from './cli/oligo.ts'
import { scratchFolder } from './scratch.ts'

const PAGE = readFileSync(join(ROOT, 'docs/scripts.md'), 'utf8')
const ROWS = [...PAGE.matchAll(/^\| (\d+) +\| (\d+) +\| (\d+) +\| (\w+) \|$/gm)].map((row) => row.slice(1))

/** Runs the page's block in that language, with `oligo` on the path. */
async function printedBy(language, program) {
  const folder = scratchFolder()
  const code = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'ms').exec(PAGE)[1]
  writeFileSync(join(folder, 'oligo'), `#!/bin/sh\nexec "${OLIGO.join('" "')}" "$@"\n`, { mode: 0o755 })
  writeFileSync(join(folder, `recipe.${language}`), code)
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH }
  const ended = await start([program, `recipe.${language}`], { cwd: folder, env }).ended
  expect(ended.status, ended.stderr).toBe(0)
  return ended.stdout
}

for (const [language, program, ...probe] of [
  ['r', 'Rscript', '-e', 'library(jsonlite)'],
  ['python', 'python3', '-c', 'import pandas'],
]) {
  const isMissing = process.platform === 'win32' || spawnSync(program, probe).status !== 0
  test.skipIf(isMissing)(`the recipe for ${program} prints the data frame of the page`, async () => {
    const lines = (await printedBy(language, program)).trim().split('\n').slice(1)
    const rows = lines.map((line) =>
      line
        .split(/ +/)
        .slice(1)
        .map((cell) => cell.replace(/\.0$/, '')),
    )
    expect(ROWS).toHaveLength(3)
    expect(rows).toEqual(ROWS)
  })
}
