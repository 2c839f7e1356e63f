import { type Command, InvalidArgumentError } from 'commander'
import { type Model, kindOf, withRows } from '../games/kinds.ts'
import { LIMITS } from '../input/limits.ts'
import { InputError, type Mistake, refuse } from '../input/mistake.ts'
import type { Change } from '../model/change.ts'
import { readModel } from '../model/read.ts'
import { FileMistake } from '../tables/file-errors.ts'
import { openModelFile } from '../tables/model-file.ts'
import { refuseToOverwrite } from '../tables/output-file.ts'
import { readFirms } from '../tables/read/firms.ts'
import { jsonOption, parseNumber, parsePath } from './arguments.ts'
import { addTableOptions, correctionsOf, TABLE_OPTIONS, type TableOptions, withTable } from './table-input.ts'

export interface ModelOptions {
  set?: Change[]
  json?: boolean
}

interface FirmsOptions extends TableOptions {
  firms?: string
}

const STANDARD_INPUT = '-'

/** The options that name a file to write. */
const OUTPUTS = ['iterates', 'csv', 'xlsx']

/** Those of the one command that a process runs, kept so that no command need pass them on. */
let firmsOptions: FirmsOptions = {}

function keepFirmsOptions(command: Command): void {
  const options = command.opts<FirmsOptions & Partial<Record<string, string>>>()
  const { firms } = options
  firmsOptions = options
  if (firms === undefined) {
    if (TABLE_OPTIONS.some((key) => options[key] !== undefined))
      command.error('error: the options that say how to read a table need --firms')
    return
  }
  for (const output of OUTPUTS.flatMap((key) => options[key] ?? []))
    refuseToOverwrite(output, firms, 'the table of firms')
}

function collectChange(text: string, earlier: Change[] = []): Change[] {
  // Splits at the last equals sign, since a row's name may hold one too.
  const [, name, value] = /^(.+)=([^=]+)$/s.exec(text) ?? []
  if (!value) throw new InvalidArgumentError('Write NAME=VALUE, such as gamma=1.2 or "firms[A].c=12".')
  return [...earlier, { name: name.trim(), value: parseNumber(value) }]
}

/** Adds a command with what all that take a model share. */
export function modelCommand(program: Command, name: string): Command {
  const command = program
    .command(name)
    .argument('<model>', 'a model file, or - for standard input', parsePath)
    .option(
      '--set <name=value>',
      'change a parameter, or a path such as firms[A].max (repeatable)',
      collectChange,
    )
    .option('--firms <table>', "a spreadsheet whose rows replace the model's firms", parsePath)
  return addTableOptions(command).addOption(jsonOption()).hook('preAction', keepFirmsOptions)
}

function placeOnCommandLine({ path, place }: Mistake, file: string): string {
  const [root, key] = path.map(String)
  if (root === 'solver' && key) return `${file}: --${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`
  if (root === 'table') return place
  if (root === 'firms' && firmsOptions.firms) return `${firmsOptions.firms}: ${place}`
  if (root === 'option') return `${file}: --${key}`
  if (root === 'point') return `${file}: --point`
  if (root === 'change') return `${file}: --set ${place}`
  return place ? `${file}: ${place}` : file
}

function withFirms(model: Model, { firms: table, ...options }: FirmsOptions): Model {
  if (table === undefined) return model
  if (!kindOf(model).hasOwners)
    refuse(['option', 'firms'], 'An inequality has no firms.', 'Use a market model.')
  return withTable(
    table,
    (source) => readFirms(source, model, correctionsOf(options)),
    (firms) => withRows(model, firms),
  )
}

async function pipedModel(): Promise<Model> {
  const chunks: Buffer[] = []
  let size = 0
  if (!process.stdin.isTTY) {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      chunks.push(chunk)
      // That is enough to refuse it, and a pipe may never end.
      if ((size += chunk.length) > LIMITS.file.bytes) break
    }
  }
  if (size === 0) refuse([], 'Nothing was piped in.', 'Pipe a model into the command, or name a file.')
  return readModel(Buffer.concat(chunks))
}

/** Keeps an export from replacing the model, which the shell may have opened as standard input. */
export function protectModel(target: string, file: string): void {
  refuseToOverwrite(target, file === STANDARD_INPUT ? '/dev/stdin' : file, 'the model')
}

/** Works on a model file, so that any mistake names the file, and the option where one is at fault. */
export async function withModel<T>(file: string, work: (model: Model) => T | Promise<T>): Promise<T> {
  try {
    const model = file === STANDARD_INPUT ? await pipedModel() : openModelFile({ file })
    return await work(withFirms(model, firmsOptions))
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FileMistake) throw error
    const name = file === STANDARD_INPUT ? 'standard input' : file
    throw new InputError(
      error.mistakes.map((mistake) => ({ ...mistake, place: placeOnCommandLine(mistake, name) })),
    )
  }
}
