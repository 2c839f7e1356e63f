// A 50 × 50 sweep of five firms, verified and stored, in a fresh process: `npx node test/bench/sweep.ts`.
import { mkdtempSync, rmSync, statSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { openModelFile } from '../../src/tables/model-file.ts'
import { openSweep, runSweep } from '../../src/studies/sweep/run.ts'

const TARGET_SECONDS = 5

const model = openModelFile({ file: join(import.meta.dirname, '../../examples/five-firms.json') })
const varied = [
  { name: 'firms[A].c', from: 2, to: 20, count: 50 },
  { name: 'gamma', from: 1.05, to: 2, count: 50 },
]
const folder = mkdtempSync(join(tmpdir(), 'oligo-bench-'))
const history = join(folder, 'history.sqlite')

try {
  const [began, cpuBefore] = [performance.now(), process.cpuUsage()]
  const { id, warnings } = await runSweep({ model, settings: {}, design: { kind: 'sweep', varied }, history })
  const [swept, cpu] = [performance.now(), process.cpuUsage(cpuBefore)]
  const { points } = openSweep({ history, id })
  const opened = performance.now()
  const verified = points.filter(({ verdict }) => verdict === 'equilibrium').length

  console.log(`Cores: ${availableParallelism()}`, ...warnings)
  console.log(
    `Verified and stored: ${verified} of 2500 points, in ${(statSync(history).size / 1e6).toFixed(0)} MB`,
  )
  console.log(`Sweep: ${((swept - began) / 1000).toFixed(2)} s (target: under ${TARGET_SECONDS} s)`)
  console.log(`CPU time: ${((cpu.user + cpu.system) / 1e6).toFixed(2)} s`)
  console.log(`Opening the study: ${(opened - swept).toFixed(0)} ms`)
  if (verified !== 2500) process.exitCode = 1
} finally {
  rmSync(folder, { recursive: true })
}
