export * from '../../../src/jobs/check.ts'
export * from '../../../src/jobs/paper-experiments.ts'
export * from '../../../src/jobs/paper-run.ts'
export * from '../../../src/jobs/prox-curves.ts'
