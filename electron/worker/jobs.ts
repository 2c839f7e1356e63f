/** The jobs that a utility process can run. The page reaches those that the channel list names. */
export * from './jobs/equilibria.ts'
export * from './jobs/experiments.ts'
export * from './jobs/history.ts'
export * from './jobs/markets.ts'
export * from './jobs/mergers.ts'
export * from './jobs/paper.ts'
export * from '../../src/jobs/live.ts'
