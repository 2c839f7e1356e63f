#!/usr/bin/env node
import { Command } from 'commander'
import manifest from '../../package.json' with { type: 'json' }
import { addHistoryExport } from './commands/history-export.ts'
import { addHistoryList } from './commands/history-list.ts'
import { addSolve } from './commands/solve.ts'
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

const history = program.command('history').description('read the runs that were saved')
addHistoryList(history)
addHistoryExport(history)

program.parseAsync().catch(fail)
