/** The jobs that a utility process can run. The page reaches those that the channel list names. */
export * from '../../src/history/actions/browse.ts'
export * from '../../src/history/actions/drafts.ts'
export * from '../../src/history/actions/export.ts'
export * from '../../src/history/actions/organise.ts'
export * from '../../src/history/actions/recovery.ts'
export * from '../../src/history/actions/share.ts'
export * from '../../src/model/validate.ts'
export * from '../../src/studies/benchmarks/benchmarks.ts'
export { calibrateTable } from '../../src/studies/calibration/calibrate.ts'
export * from '../../src/studies/compare/compare.ts'
export * from '../../src/studies/equilibria/reactions.ts'
export * from '../../src/studies/equilibria/study.ts'
export * from '../../src/studies/merger/simulate.ts'
export * from '../../src/studies/paper/check.ts'
export * from '../../src/studies/paper/prox-curves.ts'
export * from '../../src/studies/paper/run-experiments.ts'
export * from '../../src/studies/paper/run-series.ts'
export * from '../../src/studies/solve/charts.ts'
export * from '../../src/studies/solve/live.ts'
export * from '../../src/studies/solve/rerun.ts'
export * from '../../src/studies/solve/run.ts'
export * from '../../src/studies/solve/test-point.ts'
export { findSweepMistakes } from '../../src/studies/sweep/definition.ts'
export { openSweep, resumeSweep, runSweep } from '../../src/studies/sweep/run.ts'
export * from '../../src/tables/import.ts'
export * from '../../src/tables/model-file.ts'
export {
  writeBytes as writePng,
  writeBytes as writeSvg,
  writeBytes as writeWord,
  writeBytes as writePdf,
} from '../../src/history/actions/export.ts'
