export * from '../../../src/jobs/equilibria-study.ts'
export * from '../../../src/jobs/reactions.ts'
export * from '../../../src/jobs/test-point.ts'
