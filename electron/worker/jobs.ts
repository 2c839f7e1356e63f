/** The jobs that a utility process can run. The page reaches those that the channel list names. */
export * from '../../src/jobs/curves.ts'
export * from '../../src/jobs/drafts.ts'
export * from '../../src/jobs/export.ts'
export * from '../../src/jobs/history.ts'
export * from '../../src/jobs/model-file.ts'
export * from '../../src/jobs/run.ts'
export * from '../../src/jobs/validate.ts'
