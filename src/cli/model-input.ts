import { type Command, InvalidArgumentError } from 'commander'
import { openModelFile } from '../jobs/model-file.ts'
import type { Change } from '../model/change.ts'
import { InputError, type Mistake } from '../model/mistake.ts'
import type { Model } from '../model/schema.ts'
import { FileMistake } from '../tables/file-errors.ts'
import { jsonOption, parseNumber, parsePath } from './arguments.ts'

export interface ModelOptions {
  set?: Change[]
  json?: boolean
}

function collectChange(text: string, earlier: Change[] = []): Change[] {
  // Splits at the last equals sign, since a row's name may hold one too.
  const [, name, value] = /^(.+)=([^=]+)$/s.exec(text) ?? []
  if (!value) throw new InvalidArgumentError('Write NAME=VALUE, such as gamma=1.2 or "firms[A].c=12".')
  return [...earlier, { name: name.trim(), value: parseNumber(value) }]
}

/** Adds a command with what all that take a model share. */
export function modelCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<model>', 'a model file', parsePath)
    .option(
      '--set <name=value>',
      'change a parameter, or a path such as firms[A].max (repeatable)',
      collectChange,
    )
    .addOption(jsonOption())
}

function placeOnCommandLine({ path, place }: Mistake, file: string): string {
  const [root, key] = path.map(String)
  if (root === 'solver' && key) return `${file}: --${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`
  if (root === 'point') return `${file}: --point`
  if (root === 'change') return `${file}: --set ${place}`
  return place ? `${file}: ${place}` : file
}

/** Works on a model file, so that any mistake names the file, and the option where one is at fault. */
export async function withModel<T>(file: string, work: (model: Model) => T | Promise<T>): Promise<T> {
  try {
    return await work(openModelFile({ file }))
  } catch (error) {
    if (!(error instanceof InputError) || error instanceof FileMistake) throw error
    throw new InputError(
      error.mistakes.map((mistake) => ({ ...mistake, place: placeOnCommandLine(mistake, file) })),
    )
  }
}
