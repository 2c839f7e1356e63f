import { EventEmitter } from 'node:events'
import { setImmediate as turn } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { MAX_RESTARTS, Pool } from '../../electron/main/pool.ts'

class FakeChild extends EventEmitter {
  received = []
  killed = false
  postMessage(message) {
    this.received.push(message)
  }
  kill() {
    this.killed = true
  }
  get jobs() {
    return this.received.filter(({ type }) => type === 'start').map(({ job }) => job)
  }
  answer(job, value) {
    const { id } = this.received.find((message) => message.job === job)
    this.emit('message', { type: 'reply', id, reply: { value } })
  }
}

function setUp(maxLong = 2) {
  const children = []
  const pool = new Pool(() => children[children.push(new FakeChild()) - 1], maxLong)
  const ready = () => children.forEach((child) => child.emit('message', { type: 'ready' }))
  const run = (job, long, context = {}) => pool.run({ job, request: {}, ...context }, long)
  return { pool, children, ready, run }
}

describe('the pool', () => {
  it('starts warm, and sends nothing to a process before it is ready', () => {
    const { children, ready, run } = setUp()
    run('list', false)
    expect(children.map(({ jobs }) => jobs)).toEqual([[], []])
    ready()
    expect(children.map(({ jobs }) => jobs)).toEqual([['list'], []])
  })

  it('answers a short job while long ones fill the pool and queue', async () => {
    const { children, ready, run } = setUp()
    const [first] = ['first', 'second', 'third'].map((job) => run(job, true))
    const short = run('short', false)
    ready()
    expect(children.map(({ jobs }) => jobs)).toEqual([['short'], ['first'], ['second']])
    children[0].answer('short', 1)
    expect(await short).toEqual({ value: 1 })
    children[1].answer('first', 2)
    expect(await first).toEqual({ value: 2 })
    expect(children[1].jobs).toEqual(['first', 'third'])
  })

  it('relays progress and a cancellation, and never starts a job cancelled in the queue', async () => {
    const { children, ready, run } = setUp(1)
    const [controller, heard] = [new AbortController(), []]
    const running = run('running', true, {
      signal: controller.signal,
      onProgress: (step) => heard.push(step),
    })
    const queued = run('queued', true, { signal: controller.signal })
    ready()
    children[1].emit('message', { type: 'progress', id: 1, progress: 7 })
    controller.abort()
    expect(await queued).toHaveProperty('failure')
    children[1].answer('running', 'so far')
    expect(await running).toEqual({ value: 'so far' })
    expect(heard).toEqual([7])
    expect(children[1].received.map(({ type }) => type)).toEqual(['start', 'cancel'])
  })

  it('fails the calls of a process that exits, even with code 0, and moves on to the queue', async () => {
    const { children, ready, run } = setUp(1)
    const doomed = run('doomed', true)
    run('next', true)
    ready()
    children[1].emit('exit', 0)
    children[1].emit('exit', 0)
    expect((await doomed).failure.message).toContain('ended unexpectedly')
    ready()
    expect(children.map(({ jobs }) => jobs)).toEqual([[], ['doomed'], ['next']])
  })

  it('outlives a fatal error in a process', async () => {
    const { children, ready, run } = setUp(1)
    const doomed = run('doomed', true)
    ready()
    children[1].emit('error', 'FatalError', 'heap', '{}')
    expect(children[1].killed).toBe(true)
    children[1].emit('exit', 1)
    expect((await doomed).failure.message).toContain('ended unexpectedly')
  })

  it('stops replacing processes that keep dying, until a job asks', () => {
    const { children, run } = setUp()
    for (let i = 0; i < 20; i++) children.at(-1).emit('exit', 1)
    expect(children).toHaveLength(2 + MAX_RESTARTS)
    run('solve', true)
    expect(children).toHaveLength(3 + MAX_RESTARTS)
  })

  it('lets a stopped job store its work before it closes', async () => {
    const { pool, children, ready, run } = setUp()
    run('solve', true)
    ready()
    const closing = pool.close(60_000)
    await turn()
    expect(children[1]).toMatchObject({ killed: false, received: [{ type: 'start' }, { type: 'cancel' }] })
    children[1].answer('solve', null)
    await closing
    expect(children.map(({ killed }) => killed)).toEqual([true, true])
  })
})
