#!/usr/bin/env node
import { Command } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { addCalibrate } from './commands/calibrate.ts'
import { addCheck } from './commands/check.ts'
import { addEquilibria } from './commands/equilibria.ts'
import { addExperiments } from './commands/experiments.ts'
import { addHistory } from './commands/history.ts'
import { addMerger } from './commands/merger.ts'
import { addMonopolist } from './commands/monopolist.ts'
import { addReview } from './commands/review.ts'
import { addSolve } from './commands/solve.ts'
import { addSweep } from './commands/sweep.ts'
import { addVerify } from './commands/verify.ts'
import { fail, failOnOutputError } from './exit.ts'

// `npm run` moves to the package's folder, but the user's paths are relative to where they typed.
const { npm_lifecycle_event: script, INIT_CWD: typedIn } = process.env
if (script === 'oligo' && typedIn) process.chdir(typedIn)

process.stdout.on('error', failOnOutputError)

const program = new Command('oligo')
  .description(manifest.description)
  .version(manifest.version)
  .exitOverride()
addSolve(program)
addVerify(program)
addEquilibria(program)
addSweep(program)
addCalibrate(program)
addMerger(program)
addMonopolist(program)
addReview(program)
addCheck(program)
addExperiments(program)
addHistory(program)

program.parseAsync().catch(fail)
