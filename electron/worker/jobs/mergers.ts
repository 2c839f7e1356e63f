export { calibrateTable } from '../../../src/jobs/calibrate.ts'
export * from '../../../src/jobs/import.ts'
export * from '../../../src/jobs/merger.ts'
