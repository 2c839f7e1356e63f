import { execFileSync } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { delimiter, join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { duopoly, near, ROOT, start } from '../cli/oligo.ts'

const scratch = mkdtempSync(join(tmpdir(), 'oligo-package-'))
const repository = join(scratch, 'repository')
const GIT_URL = `git+${pathToFileURL(repository).href}`
const NODE_20 = join(scratch, 'node-20/node_modules/node/bin/node')

/** A user's shell, which has nothing of what `npm run` adds. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache|userconfig)$)|NODE_ENV$)/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
}
const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' })
const npm = (cwd, ...args) => run(cwd, 'npm', ...args, '--prefer-offline', '--no-audit')

function project(name, fields = {}) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module', ...fields }))
  writeFileSync(join(folder, 'duopoly.json'), JSON.stringify(duopoly()))
  return folder
}

function clone(name) {
  run(scratch, 'git', 'clone', repository, name)
  return join(scratch, name)
}

/** Packs a checkout in which the window too has been built. */
function tarball() {
  const checkout = clone('packed')
  symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'), 'junction')
  mkdirSync(join(checkout, 'out/main'), { recursive: true })
  writeFileSync(join(checkout, manifest.main), 'require("electron")')
  return join(checkout, npm(checkout, 'pack', '--silent').trim())
}

beforeAll(() => {
  // The files as they are now, whether committed or not.
  const filter = (path) => !['.git', 'node_modules', 'out', 'dist'].includes(relative(ROOT, path))
  cpSync(ROOT, repository, { recursive: true, filter })
  run(repository, 'git', 'init')
  run(repository, 'git', 'add', '.')
  run(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@invalid', 'commit', '-m', 'Copy')
  npm(project('node-20', { allowScripts: { node: true } }), 'install', 'node@20')
  expect(run(scratch, NODE_20, '--version')).toMatch(/^v20\./)
})

afterAll(() => rmSync(scratch, { recursive: true, force: true }))

const LIBRARY_USER = `
import * as library from 'oligopoly-workbench'
import { calibrate, equilibria, InputError, merger, readModel, solve, sweep, verify, type Model, type Result } from 'oligopoly-workbench'

const model: Model = readModel(new TextEncoder().encode(${JSON.stringify(JSON.stringify(duopoly()))}))
const result: Result = await solve({ model, settings: { method: 'adaptive' } })
// @ts-expect-error There is no such method.
const refusal = await solve({ model, settings: { method: 'guess' } }).catch((error: unknown) => error)
// @ts-expect-error A model needs more than a name.
export const incomplete: Model = { name: 'Nothing' }

const { points } = await sweep({ model, vary: [{ name: 'c', from: 0, to: 30, count: 2 }] })
const { after } = await merger({ model, owners: ['A', 'B'] })
const fit = calibrate({ table: 'name,quantity\\nA,30\\nB,30', price: 60, elasticity: 1 })

console.log(JSON.stringify({
  prices: [...points.map(({ result }) => result), after, fit.assessment].map(({ markets }) => markets[0].price),
  count: (await equilibria({ model })).equilibria.length,
  names: Object.keys(library),
  point: result.point,
  gap: verify({ model, point: [45, 0] }).gap,
  refused: refusal instanceof InputError && refusal.mistakes[0].place,
}))`

describe.each([
  ['tarball', tarball],
  ['repository', () => GIT_URL],
])('installed from a %s', (source, locate) => {
  let cwd, installed
  // A home of its own keeps `--save` out of the developer's history.
  const oligo = (node, ...args) =>
    start([node, join(installed, manifest.bin.oligo), ...args], { cwd, env: { HOME: cwd } }).ended

  async function answer(node, ...args) {
    const ended = await oligo(node, ...args, '--json')
    expect(ended).toMatchObject({ status: 0, stderr: '' })
    return JSON.parse(ended.stdout)
  }

  beforeAll(() => {
    cwd = project(`from-${source}`)
    installed = join(cwd, 'node_modules', manifest.name)
    npm(cwd, 'install', locate())
    writeFileSync(join(cwd, 'user.ts'), LIBRARY_USER)
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc')
    run(cwd, process.execPath, compiler, 'user.ts', '--strict', '--module', 'nodenext')
  })

  it('brings the command, the schema and the examples, and nothing of the window', () => {
    expect(run(cwd, join(cwd, 'node_modules/.bin/oligo'), '--version').trim()).toBe(manifest.version)
    expect(readdirSync(join(installed, 'out'))).toEqual(['package'])
    const files = ['schema/model.schema.json', 'examples/five-firms.json', 'LICENSE']
    expect(files.filter((file) => !existsSync(join(installed, file)))).toEqual([])
    // A tool of ours may also be a dependency's own, as fflate is write-excel-file's.
    const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'))
    const unwanted = Object.keys(manifest.devDependencies).filter(
      (name) => packages[`node_modules/${name}`].dev,
    )
    expect(unwanted).toEqual(expect.arrayContaining(['electron', 'vue', 'chart.js', 'docx']))
    expect(unwanted.filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([])
  })

  describe.each([
    ['Node 20', NODE_20],
    ['the current Node', process.execPath],
  ])('on %s', (_, node) => {
    it('solves', async () => {
      const result = await answer(node, 'solve', 'duopoly.json')
      expect(result).toMatchObject({ verdict: 'equilibrium', point: near([30, 30]) })
    })

    it('sweeps on two threads', async () => {
      // Long enough for the second thread to start. One that could not would say so on standard error.
      const range = ['--vary', 'c=0:90:3001', '--threads', 2]
      const { points } = await answer(node, 'sweep', 'duopoly.json', ...range)
      const prices = Array.from({ length: 3001 }, (_, i) => (120 + 2 * 0.03 * i) / 3)
      expect(points.map(({ result }) => result.markets[0].price)).toEqual(near(prices))
    })

    it('is a typed library', () => {
      expect(JSON.parse(run(cwd, node, 'user.js'))).toEqual({
        names: ['InputError', 'calibrate', 'equilibria', 'merger', 'readModel', 'solve', 'sweep', 'verify'],
        prices: near([40, 60, 75, 60]),
        count: 1,
        point: near([30, 30]),
        // Against 45, B's best reply of 22.5 earns 22.5².
        gap: expect.closeTo(506.25, 7),
        refused: 'solver.method',
      })
    })
  })

  it('saves a run, and on Node 20 says that it cannot', async () => {
    const refused = await oligo(NODE_20, 'solve', 'duopoly.json', '--save')
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining('needs Node 22.14') })

    await answer(process.execPath, 'solve', 'duopoly.json', '--save')
    const runs = await answer(process.execPath, 'history', 'list')
    expect(runs).toMatchObject([{ name: 'Duopoly', verdict: 'equilibrium' }])
  })
})

it('installs globally from git in two steps, and names them when asked to do it in one', () => {
  const prefix = join(scratch, 'global')
  const install = (what) => npm(scratch, 'install', '--global', '--prefix', prefix, what)
  expect(() => install(GIT_URL)).toThrow('npm pack GIT_URL')
  install(join(scratch, npm(scratch, 'pack', '--silent', GIT_URL).trim()))
  expect(run(scratch, join(prefix, 'bin/oligo'), '--version').trim()).toBe(manifest.version)
})

it('installs the dependencies of a checkout without building, even with no tools', () => {
  const checkout = clone('checkout')
  npm(checkout, 'ci', '--omit=dev')
  expect(existsSync(join(checkout, 'node_modules/zod'))).toBe(true)
  expect(existsSync(join(checkout, 'out'))).toBe(false)
})
