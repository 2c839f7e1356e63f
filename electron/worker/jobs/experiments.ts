export * from '../../../src/jobs/export.ts'
export { findSweepMistakes } from '../../../src/jobs/sweep/definition.ts'
export { openSweep, resumeSweep, runSweep } from '../../../src/jobs/sweep/run.ts'
