export * from '../../../src/jobs/compare.ts'
export * from '../../../src/jobs/drafts.ts'
export * from '../../../src/jobs/history.ts'
export * from '../../../src/jobs/organise.ts'
export * from '../../../src/jobs/recovery.ts'
export * from '../../../src/jobs/rerun.ts'
export * from '../../../src/jobs/run.ts'
export * from '../../../src/jobs/share.ts'

// A write past a limit on the size of files must fail, as it does in Node, and not end the process with its result.
process.on('SIGXFSZ', () => undefined)
