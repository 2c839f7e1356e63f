import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Model } from '../../games/kinds.ts'
import { bytesOf, type Chunk, ChunkBuffer, copyOf } from '../../history/chunks.ts'
import type { PointHead, SolvedPoint, SolvedRun } from '../../history/studies.ts'
import { inMegabytes, LIMITS } from '../../input/limits.ts'
import { refuse } from '../../input/mistake.ts'
import type { Recorder } from '../../methods/driver.ts'
import type { Layout } from '../../methods/iterate.ts'
import type { Settings } from '../../methods/settings.ts'
import { solve, type SolveContext } from './solve.ts'

interface Inputs {
  model: Model
  settings: Settings
}

/** Solves a model and keeps every iterate in memory, without loading SQLite. Bad input throws an InputError. */
export async function solveInMemory(
  { model, settings }: Inputs,
  context: Omit<SolveContext, 'openRecorder'> = {},
): Promise<SolvedRun> {
  const chunks: Chunk[] = []
  let layout: Layout = { variables: [], constraints: [] }
  let buffer: ChunkBuffer | undefined
  let bytes = 0

  function keep(chunk: Chunk): void {
    chunks.push(copyOf(chunk))
    bytes += bytesOf(chunk)
    if (bytes > LIMITS.iterates.bytesOfPoint) {
      const cause = `The iterates of one point of a study may take ${inMegabytes(LIMITS.iterates.bytesOfPoint)} at most.`
      refuse(['solver', 'maxIterations'], cause, 'Lower the limit, or solve this point on its own.')
    }
  }

  function openRecorder(opened: Layout): Recorder {
    layout = opened
    buffer = new ChunkBuffer(layout, keep)
    return { record: (iterate) => buffer?.add(iterate) }
  }

  const result = await solve({ model, settings }, { ...context, openRecorder })
  buffer?.flush()
  return { model, settings, layout, result, chunks }
}

/** One point of a study. Whatever goes wrong, in making its inputs too, becomes its failure and ends nothing else. */
export async function solvePoint(
  head: PointHead & { name?: string },
  inputs: Inputs | (() => Inputs),
  context: Omit<SolveContext, 'openRecorder'> = {},
): Promise<SolvedPoint> {
  // A short solve never yields, so a study of many would hear no cancellation.
  await nextTurn()
  try {
    const run = await solveInMemory(typeof inputs === 'function' ? inputs() : inputs, context)
    return { ...head, run, failure: null }
  } catch (error) {
    return { ...head, run: null, failure: error instanceof Error ? error.message : String(error) }
  }
}
