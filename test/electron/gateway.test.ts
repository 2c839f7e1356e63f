import { describe, expect, it, vi } from 'vitest'
import { CHANNELS } from '../../electron/channels.ts'
import { commandOf } from '../../electron/commands.ts'
import { Gateway } from '../../electron/main/gateway.ts'
import * as jobs from '../../electron/worker/jobs.ts'

function setUp(chosen?: string) {
  const run = vi.fn(async () => ({ value: 'done' }))
  const dialogs = { open: vi.fn(async () => chosen), save: vi.fn(async () => chosen) }
  const gateway = new Gateway({ pool: { run }, dialogs, history: '/data/history.sqlite' })
  const call = (verb, request) => gateway.call({ verb, call: 1, request }, () => {})
  return { gateway, run, dialogs, call }
}

describe('the gateway', () => {
  it('has a job for every verb', () => {
    for (const verb of Object.keys(CHANNELS)) expect(jobs[verb], verb).toBeTypeOf('function')
  })

  it('adds the history, and the file that the user chose', async () => {
    const { run, dialogs, call } = setUp('/chosen/out.csv')
    const reply = await call('exportIterates', { id: 3, suggestedName: 'Run' })
    expect(reply).toEqual({ value: { fileName: 'out.csv', value: 'done' } })
    expect(dialogs.save).toHaveBeenCalledWith('csv', 'Run')
    const [task, long] = run.mock.calls[0]
    expect(task.request).toEqual({ id: 3, history: '/data/history.sqlite', file: '/chosen/out.csv' })
    expect(long).toBe(true)
  })

  it('runs nothing if the dialog is dismissed', async () => {
    const { run, call } = setUp()
    expect(await call('openModelFile', {})).toEqual({ value: null })
    expect(run).not.toHaveBeenCalled()
  })

  it.each([
    ['an unknown verb', 'constructor', {}],
    ['a value of the wrong type', 'openRun', { id: '1' }],
    ['a missing request', 'countRuns', undefined],
    ['a path to read', 'openModelFile', { file: 'model.json' }],
    ['a path for the history', 'listDrafts', { history: 'other.sqlite' }],
    ['a path for the iterates', 'run', { model: {}, settings: {}, iteratesFile: 'out.csv' }],
  ])('refuses %s', async (_, verb, request) => {
    const { run, call } = setUp('/chosen/file')
    expect((await call(verb, request)).failure.message).toContain('refused')
    expect(run).not.toHaveBeenCalled()
  })

  it('cancels only the call that is named', () => {
    const { gateway, run, call } = setUp()
    call('countRuns', {})
    const [{ signal }] = run.mock.calls[0]
    gateway.cancel(2)
    expect(signal.aborted).toBe(false)
    gateway.cancel(1)
    expect(signal.aborted).toBe(true)
  })
})

it.each([
  ['linux', { key: 'z', ctrlKey: true }, 'undo'],
  ['linux', { key: 'Z', ctrlKey: true, shiftKey: true }, 'redo'],
  ['win32', { key: 'y', ctrlKey: true }, 'redo'],
  ['darwin', { key: 'Enter', metaKey: true }, 'solve'],
  ['darwin', { key: 'n', ctrlKey: true }, undefined],
  // AltGr types characters, such as ² on a German keyboard.
  ['win32', { key: '2', ctrlKey: true, altKey: true }, undefined],
])('on %s, %o means %s', (platform, press, command) => {
  expect(commandOf({ shiftKey: false, ...press }, platform)).toBe(command)
})
