export * from '../../../src/jobs/drafts.ts'
export * from '../../../src/jobs/history.ts'
export * from '../../../src/jobs/run.ts'
