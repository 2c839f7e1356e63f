// Each case is read in a process of its own, whose peak memory is then that of the case.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { openModelFile } from '../../src/tables/model-file.ts'
import { LIMITS } from '../../src/input/limits.ts'
import { InputError } from '../../src/input/mistake.ts'
import { writeModel } from '../../src/model/read.ts'
import { inequalityOfSize, marketOfSize } from '../input/sizes.ts'

const { bytes, values } = LIMITS.file

const CASES = {
  'The most firms': () => writeModel(marketOfSize({ firms: LIMITS.model.firms })),
  'The largest matrix': () => writeModel(inequalityOfSize(LIMITS.model.variables)),
  'Too many firms': () => writeModel(marketOfSize({ firms: 2 * LIMITS.model.firms })),
  'Too large a matrix': () => writeModel(inequalityOfSize(1500)),
  'Too many sales': () => writeModel(marketOfSize({ firms: 100_000, markets: 200 })),
  'Too large a file': () => ' '.repeat(2 * bytes),
  'Too many values': () => '[],'.repeat(bytes / 4),
  'Deep nesting': () => '['.repeat(values),
  'A matrix of nulls': () => writeModel(inequalityOfSize(1000)).replace(/ 0,/g, ' null,'),
}

function read(file: string) {
  const start = process.cpuUsage()
  let outcome = 'Opened.'
  try {
    openModelFile({ file })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    outcome = error.mistakes[0].cause
  }
  const { user, system } = process.cpuUsage(start)
  const seconds = ((user + system) / 1e6).toFixed(2)
  return `${seconds} s of CPU  ${String(process.resourceUsage().maxRSS >> 10).padStart(4)} MB  ${outcome}`
}

if (process.argv[2]) console.log(read(process.argv[2]))
else {
  console.log('Target: a refusal within 1 s.')
  const folder = mkdtempSync(join(tmpdir(), 'limits-'))
  const file = join(folder, 'model.json')
  for (const [name, make] of Object.entries(CASES)) {
    writeFileSync(file, make())
    console.log(name.padEnd(20), String(execFileSync(process.execPath, [import.meta.filename, file])).trim())
  }
  rmSync(folder, { recursive: true })
}
