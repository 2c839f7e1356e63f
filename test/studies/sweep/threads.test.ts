import { EventEmitter } from 'node:events'
import { expect, test, vi } from 'vitest'
import { TAKEN } from '../../../src/studies/sweep/assignment.ts'
import { runSweep } from '../../../src/studies/sweep/run.ts'
import { duopoly } from '../../cli/oligo.ts'

const { begin } = vi.hoisted(() => ({ begin: vi.fn() }))

/** A thread that does what `begin` says, and then dies. */
vi.mock('node:worker_threads', () => ({
  Worker: class extends EventEmitter {
    constructor(_entry, { workerData }) {
      super()
      begin(workerData)
      setImmediate(() => this.emit('error', new Error('Out of memory.')) && this.emit('exit', 1))
    }
    terminate() {}
  },
}))

async function sweepOfTen() {
  const design = { kind: 'sweep', varied: [{ name: 'c', from: 0, to: 9, count: 10 }] }
  const failures = []
  const onPoint = ({ number, failure }) => failure && failures.push([number, failure])
  return {
    ...(await runSweep({ model: duopoly(), settings: {}, design, threads: 2 }, { onPoint })),
    failures,
  }
}

test('if no thread can start, this one solves every point and says so', async () => {
  expect(await sweepOfTen()).toMatchObject({
    stop: 'completed',
    failures: [],
    warnings: [expect.stringContaining('Not every core')],
  })
})

test('a point that kills its thread fails alone, and another thread is started', async () => {
  begin
    .mockClear()
    .mockImplementationOnce(({ counts, inHand }) => (inHand[0] = Atomics.add(counts, TAKEN, 1)))
  expect(await sweepOfTen()).toMatchObject({
    stop: 'completed',
    failures: [[0, 'Its thread ended: Out of memory.']],
  })
  expect(begin).toHaveBeenCalledTimes(2)
})
