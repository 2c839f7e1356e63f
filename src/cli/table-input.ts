import { type Command, Option } from 'commander'
import { InputError, type Mistake } from '../input/mistake.ts'
import { FileMistake } from '../tables/file-errors.ts'
import type { Corrections, Reading } from '../tables/read/read.ts'
import { readTableFile, type Source } from '../tables/read/source.ts'
import { printNote } from './output.ts'

export type TableOptions = Pick<Corrections, 'sheet' | 'decimal' | 'encoding'>

const HINTS: Partial<Record<string, string>> = {
  decimal: ' Use --decimal point or --decimal comma.',
  encoding: ' Or name its encoding, as in --encoding windows-1250.',
}

export function addTableOptions(command: Command): Command {
  return command
    .option('--sheet <name>', "the workbook's sheet (default: the first with a table)")
    .addOption(
      new Option('--decimal <mark>', "the table's decimal mark, where 1,234 is ambiguous").choices([
        'point',
        'comma',
      ]),
    )
    .option('--encoding <name>', "the table's encoding, if it is not Unicode (default: windows-1252)")
}

function inFile(file: string, mistake: Mistake): Mistake {
  const [root, key] = mistake.path.map(String)
  const place = root === 'option' ? `--${key}` : mistake.place
  return {
    ...mistake,
    place: place ? `${file}: ${place}` : file,
    remedy: mistake.remedy + (HINTS[key] ?? ''),
  }
}

/** Works on a table, so that its notes are printed and any mistake names the file. */
export function withTable<Value, Answer>(
  file: string,
  read: (source: Source) => Reading<Value>,
  work: (value: Value) => Answer,
): Answer {
  try {
    const { value, notes, mistakes } = read(readTableFile(file))
    for (const note of notes) printNote(`${file}: ${note}`)
    if (value === null) throw new InputError(mistakes)
    return work(value)
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FileMistake) throw error
    throw new InputError(error.mistakes.map((mistake) => inFile(file, mistake)))
  }
}
