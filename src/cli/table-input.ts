import { type Command, InvalidArgumentError, Option } from 'commander'
import { InputError, type Mistake } from '../input/mistake.ts'
import { FileMistake } from '../tables/file-errors.ts'
import type { Corrections, Reading } from '../tables/read/read.ts'
import { readTableFile, type Source } from '../tables/read/source.ts'
import { printNote } from './output.ts'

export interface TableOptions extends Pick<Corrections, 'sheet' | 'decimal' | 'encoding'> {
  column?: Corrections['columns']
  keepRow?: number[]
  skipRow?: number[]
  firmsIn?: 'rows' | 'columns'
}

export const TABLE_OPTIONS = [
  'sheet',
  'decimal',
  'encoding',
  'column',
  'keepRow',
  'skipRow',
  'firmsIn',
] as const

function collectColumn(text: string, earlier: [string, string][] = []): [string, string][] {
  const [, role, heading] = /^([^=]+)=(.+)$/s.exec(text) ?? []
  if (!heading) throw new InvalidArgumentError('Write ROLE=HEADING, such as quantity=2023.')
  return [...earlier, [role.trim(), heading]]
}

function collectRow(text: string, earlier: number[] = []): number[] {
  if (!/^[1-9]\d*$/.test(text))
    throw new InvalidArgumentError("Write the row's number, as the spreadsheet shows it.")
  return [...earlier, Number(text)]
}

export function addTableOptions(command: Command): Command {
  const choice = (flags: string, description: string, ...choices: string[]) =>
    new Option(flags, description).choices(choices)
  return command
    .option(
      '--column <role=heading>',
      "say what a table's column holds, as in quantity=2023 (repeatable)",
      collectColumn,
    )
    .option('--keep-row <number>', 'read this row as a firm (repeatable)', collectRow)
    .option('--skip-row <number>', 'leave this row out (repeatable)', collectRow)
    .addOption(
      choice(
        '--firms-in <layout>',
        'whether each firm has a row or a column (default: as it looks)',
        'rows',
        'columns',
      ),
    )
    .option('--sheet <name>', "the workbook's sheet (default: the first with a table)")
    .addOption(
      choice('--decimal <mark>', "the table's decimal mark, where 1,234 is ambiguous", 'point', 'comma'),
    )
    .option('--encoding <name>', "the table's encoding, if it is not Unicode (default: windows-1252)")
}

export function correctionsOf(options: TableOptions): Corrections {
  const { sheet, decimal, encoding, column, keepRow = [], skipRow = [], firmsIn } = options
  const rows = Object.fromEntries([...keepRow, ...skipRow].map((row) => [row, !skipRow.includes(row)]))
  return { sheet, decimal, encoding, columns: column, rows, sideways: firmsIn && firmsIn === 'columns' }
}

/** The option that answers what a mistake asks. */
function hintFor({ path }: Mistake): string {
  const hints: Partial<Record<string, string>> = {
    decimal: ' Use --decimal point or --decimal comma.',
    encoding: ' Or name its encoding, as in --encoding windows-1250.',
    column: ' Use --column ROLE=HEADING, as in --column quantity=2023.',
    unitCost: ' Or use --column unitCost=HEADING.',
    row: ` Use --keep-row ${path[2]} or --skip-row ${path[2]}.`,
  }
  return hints[path[1]] ?? ''
}

function inFile(file: string, mistake: Mistake): Mistake {
  const [root, key] = mistake.path.map(String)
  const place = root === 'option' ? `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}` : mistake.place
  return { ...mistake, place: place ? `${file}: ${place}` : file, remedy: mistake.remedy + hintFor(mistake) }
}

/** Bad input comes to name the file. Any other error is returned as it is. */
export function placedInTable(file: string, error: unknown): unknown {
  if (!(error instanceof InputError) || error instanceof FileMistake) return error
  return new InputError(error.mistakes.map((mistake) => inFile(file, mistake)))
}

/** Works on a table, so that its notes are printed and any mistake names the file. */
export function withTable<Read extends Reading<unknown>, Answer>(
  file: string,
  read: (source: Source) => Read,
  work: (value: NonNullable<Read['value']>, reading: Read) => Answer,
): Answer {
  try {
    const reading = read(readTableFile(file))
    for (const note of reading.notes) printNote(`${file}: ${note}`)
    if (reading.value === null) throw new InputError(reading.mistakes)
    return work(reading.value as NonNullable<Read['value']>, reading)
  } catch (error) {
    throw placedInTable(file, error)
  }
}
