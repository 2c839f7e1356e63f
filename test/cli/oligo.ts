import { spawn } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { scratchFile } from '../scratch.ts'

export const ROOT = join(import.meta.dirname, '..', '..')
export const OLIGO = [process.execPath, join(ROOT, 'src', 'cli', 'main.ts')]

export const example = (name) => join(ROOT, 'examples', `${name}.json`)

/** Starts a program. `ended` gives its status and output. */
export function start([program, ...args], options = {}) {
  const child = spawn(program, args.map(String), options)
  onTestFinished(() => void child.kill('SIGKILL'))
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text))
  }
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })))
  return { child, ended }
}

export const oligo = (...args) => start([...OLIGO, ...args]).ended

/** Runs a command that must end with this status and keep quiet, and returns its JSON. */
export async function answer(status, ...args) {
  const ended = await oligo(...args, '--json')
  expect(ended).toMatchObject({ status, stderr: '' })
  return JSON.parse(ended.stdout)
}

/** Runs a command that must be refused as bad input, and returns the message. */
export async function refusal(...args) {
  const ended = await oligo(...args)
  expect(ended).toMatchObject({ status: 2, stdout: '' })
  expect(ended.stderr).not.toMatch(/^\s+at .*:\d+/m)
  return ended.stderr
}

export function modelFile(content) {
  const file = scratchFile('model.json')
  writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content))
  return file
}

/** P = 120 − Q. With costs a and b a unit, A makes (120 − 2a + b) / 3. */
export const duopoly = (second = {}) => ({
  format: 1,
  kind: 'market',
  name: 'Duopoly',
  parameters: { c: 30 },
  cost: 'c*q',
  markets: [{ name: 'Market', price: '120 - Q' }],
  firms: [{ name: 'A' }, { name: 'B', ...second }],
})

export const near = (values) => values.map((value) => expect.closeTo(value, 7))
