import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import Papa from 'papaparse'
import { describe, expect, test } from 'vitest'
import { scratchFile, scratchFolder } from '../scratch.ts'
import { answer, duopoly, example, modelFile, near, OLIGO, oligo, refusal, ROOT, start } from './oligo.ts'

describe('solve', () => {
  test('prints the result as JSON', async () => {
    expect(await answer(0, 'solve', modelFile(duopoly()))).toMatchObject({
      stop: 'converged',
      verdict: 'equilibrium',
      point: near([30, 30]),
      markets: [{ name: 'Market', price: expect.closeTo(60, 7) }],
      firms: ['A', 'B'].map((name) => ({ name, owner: name, profit: expect.closeTo(900, 5) })),
    })
  })

  test('prints tables for a reader, where a name cannot steer the terminal', async () => {
    const { status, stdout } = await oligo('solve', modelFile(duopoly({ name: 'B\x1b[2J' })))
    expect(status).toBe(0)
    expect(stdout).toContain('Nash equilibrium')
    expect(stdout).toMatch(/^A +30\b.* 900\b/m)
    expect(stdout).not.toContain('\x1b')
  })

  test('exits 1 with any other verdict', async () => {
    const result = await answer(1, 'solve', modelFile(duopoly()), '--start', 1, '--max-iterations', 0)
    expect(result).toMatchObject({ stop: 'iteration-limit', verdict: 'not-equilibrium', point: [1, 1] })
  })

  test('takes changes', async () => {
    const changes = ['--set', 'c=15', '--set', 'firms[B].c=45']
    expect((await answer(0, 'solve', modelFile(duopoly()), ...changes)).point).toEqual(near([45, 15]))
  })

  test('writes every iterate, from a negative start to the very bits of the result', async () => {
    const file = scratchFile('iterates.csv')
    const variables = [{ name: 'u' }, { name: 'v, w' }]
    const operator = {
      matrix: [
        [2, 0],
        [0, 1],
      ],
      offset: [4, -3],
    }
    const model = modelFile({ format: 1, kind: 'inequality', name: 'Linear', variables, operator })
    const options = [
      '--method',
      'fixed',
      '--step',
      0.25,
      '--start',
      '-1,-2.5',
      '--anchor',
      '-3',
      '--iterates',
      file,
    ]
    const { point, iterations } = await answer(0, 'solve', model, ...options)
    const [header, ...rows] = Papa.parse(readFileSync(file, 'utf8'), { skipEmptyLines: true }).data
    expect(point).toEqual(near([-2, 3]))
    expect(header).toEqual(['iteration', 'x:u', 'x:v, w', 'z:u', 'z:v, w', 'step', 'residual', 'phase'])
    expect(rows.map(([iteration]) => Number(iteration))).toEqual([...Array(iterations + 1).keys()])
    expect(rows[0].slice(1, 5)).toEqual(['-1', '-2.5', '-3', '-3'])
    expect(rows[1][5]).toBe('0.25')
    expect(rows.at(-1).slice(1, 3).map(Number)).toEqual(point)
  })

  test.skipIf(process.platform === 'win32')('reads relative paths from where npm was run', async () => {
    const cwd = dirname(modelFile(duopoly()))
    const npm = ['npm', '--prefix', ROOT, 'run', '-s', 'oligo', '--']
    const { ended } = start([...npm, 'solve', 'model.json', '--iterates', 'a.csv', '--history', 'a.db'], {
      cwd,
    })
    expect(await ended).toMatchObject({ status: 0 })
    expect(readdirSync(cwd).sort()).toEqual(['a.csv', 'a.db', 'model.json'])
  })
})

describe('verify', () => {
  test('accepts an equilibrium, with no stop', async () => {
    const result = await answer(0, 'verify', modelFile(duopoly()), '--point', '40,40', '--set', 'c=0')
    expect(result.verdict).toBe('equilibrium')
    expect(result).not.toHaveProperty('stop')
  })

  test('gives the gain from leaving another point', async () => {
    // Against 30, A earns 500 with 10 units and 900 with 30.
    const result = await answer(1, 'verify', modelFile(duopoly()), '--point', '10,30')
    expect(result).toMatchObject({ verdict: 'not-equilibrium', gap: expect.closeTo(400, 5) })
  })

  test('takes negative numbers', async () => {
    const result = await answer(1, 'verify', example('paper-five-companies'), '--point', '-0.5,-1e-1,0,0,0')
    expect(result.point).toEqual([-0.5, -0.1, 0, 0, 0])
  })
})

describe('bad input', () => {
  test.each([
    ['a broken formula', duopoly({ cost: '30 * (q' }), 'firms[B].cost'],
    ['an unknown name', duopoly({ cost: 'kappa*q' }), 'firms[B].cost'],
    ['min above max', duopoly({ min: 5, max: 1 }), 'firms[B].m'],
    ['a cost undefined on its range', duopoly({ cost: 'sqrt(q - 5)' }), 'firms[B].cost'],
    ['malformed JSON', '{\n  "format": 1\n  "kind": "market"\n}', 'line 3'],
  ])('%s is named at its place, and leaves no file', async (_, content, place) => {
    const [file, folder] = [modelFile(content), scratchFolder()]
    const outputs = ['--history', join(folder, 'history.sqlite'), '--iterates', join(folder, 'a.csv')]
    expect(await refusal('solve', file, ...outputs)).toContain(`${file}: ${place}`)
    expect(readdirSync(folder)).toEqual([])
  })

  test.each([
    ['solve --method guess', '--method'],
    ['solve --step 0', '--step'],
    ['solve --tolerance 0x10', '--tolerance'],
    ['solve --max-iterations 1.5', '--max-iterations'],
    ['solve --start 1,,2', '--start'],
    ['solve --start 1,2,3', '--start'],
    ['solve --set c', 'NAME=VALUE'],
    ['solve --set c=1,5', 'Write a number'],
    ['solve --set d=1', '--set d'],
    ['solve --strat 1', 'Did you mean --start'],
    ['verify', '--point'],
    ['verify --point 1,2,3', '--point'],
  ])('%s is refused', async (line, message) => {
    const [command, ...options] = line.split(' ')
    expect(await refusal(command, modelFile(duopoly()), ...options)).toContain(message)
  })

  test('a wrong path is named', async () => {
    const [model, absent] = [modelFile(duopoly()), scratchFile('absent')]
    expect(await refusal('solve', absent)).toContain(`${absent}: There is no such file`)
    expect(await refusal('solve', model, '--iterates', join(absent, 'a.csv'))).toContain('no such file')
    expect(await refusal('solve', model, '--iterates', model)).toContain('would destroy the model')
    expect(existsSync(absent)).toBe(false)
  })

  test('help is no error, but a missing command is', async () => {
    expect(await oligo('--help')).toMatchObject({ status: 0 })
    expect(await refusal()).toContain('Usage')
  })
})

describe('a model on standard input', () => {
  function piped(text, ...args) {
    const { child, ended } = start([...OLIGO, ...args])
    child.stdin.end(text)
    return ended
  }

  test.each([
    ['solve', [], { point: near([30, 30]) }],
    ['verify', ['--point', '30,30'], { verdict: 'equilibrium' }],
    ['sweep', ['--vary', 'c=0:30:2'], { points: [{ parameters: { c: 0 } }, { parameters: { c: 30 } }] }],
  ])('serves %s', async (command, options, expected) => {
    const { stdout } = await piped(`\ufeff${JSON.stringify(duopoly())}`, command, '-', ...options, '--json')
    expect(JSON.parse(stdout)).toMatchObject(expected)
  })

  test.each([
    ['', 'standard input: Nothing was piped in.'],
    ['{"format": 1,', 'standard input: line 1'],
  ])('is named in the mistake of %j', async (text, message) => {
    expect(await piped(text, 'solve', '-')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    })
  })

  test.skipIf(process.platform !== 'linux')('is not overwritten by its own iterates', async () => {
    const file = modelFile(duopoly())
    const { stderr } = await start(['sh', '-c', '"$0" "$1" solve - --iterates "$2" < "$2"', ...OLIGO, file])
      .ended
    expect(stderr).toContain('would destroy the model')
  })
})
