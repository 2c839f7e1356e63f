import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readModel, solve } from '../src/index.ts'
import { OLIGO, ROOT, start } from './cli/oligo.ts'
import { scratchFolder } from './scratch.ts'

const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((file) => (file.endsWith('.md') ? [`docs/${file}`] : [])),
]

const read = (file) => readFileSync(file, 'utf8')
const blocksOf = (text, language) =>
  [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].flatMap((match) => (match[1] === language ? [match[2]] : []))
const sectionsOf = (text) =>
  [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  )

describe.each(PAGES)('%s', (page) => {
  const file = join(ROOT, page)
  const text = read(file)

  test('its links lead somewhere', () => {
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, path, section]) => {
      const target = path ? join(dirname(file), path) : file
      return !existsSync(target) || (section !== '' && !sectionsOf(read(target)).includes(section))
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })

  const commands = blocksOf(text, 'sh').flatMap((block) =>
    [...block.matchAll(/^(?:npm run -s oligo --|oligo) (.*)/gm)].map(([, rest]) => rest),
  )
  if (commands.length > 0) {
    test.skipIf(process.platform === 'win32')(
      'its commands run, in their order',
      { timeout: 240_000 },
      async () => {
        const cwd = scratchFolder()
        symlinkSync(join(ROOT, 'examples'), join(cwd, 'examples'))
        // --save must not reach the real history.
        const env = { ...process.env, HOME: cwd, XDG_CONFIG_HOME: cwd }
        for (const command of commands) {
          const { status, stderr } = await start(['sh', '-c', `"$0" "$1" ${command}`, ...OLIGO], { cwd, env })
            .ended
          // Status 1 is a verdict, and some examples are there to show one.
          expect([0, 1], `${command}\n${stderr}`).toContain(status)
        }
      },
    )
  }

  const models = blocksOf(text, 'json').filter((block) => block.includes('"format"'))
  test.each(models)('its model solves (%#)', async (block) => {
    expect((await solve({ model: readModel(Buffer.from(block)) })).verdict).toBe('equilibrium')
  })
})
