export * from '../../../src/jobs/export.ts'
