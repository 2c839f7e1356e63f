export * from '../../../src/jobs/curves.ts'
export * from '../../../src/jobs/model-file.ts'
export * from '../../../src/jobs/validate.ts'
