import { type Command, Option } from 'commander'
import type { CsvFormat } from '../tables/csv.ts'

const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t' } as const
const DECIMALS = { point: '.', comma: ',' } as const

export interface CsvOptions {
  separator?: keyof typeof SEPARATORS
  decimal?: keyof typeof DECIMALS
  bom?: boolean
}

export function addCsvOptions(command: Command): Command {
  return command
    .addOption(new Option('--separator <name>', "of a CSV file's cells").choices(Object.keys(SEPARATORS)))
    .addOption(new Option('--decimal <mark>', "of a CSV file's numbers").choices(Object.keys(DECIMALS)))
    .option('--bom', 'mark a CSV file that goes beyond ASCII as UTF-8, which Excel needs')
}

export function csvFormatFrom({ separator, decimal = 'point', bom = false }: CsvOptions): CsvFormat {
  return {
    separator: SEPARATORS[separator ?? (decimal === 'comma' ? 'semicolon' : 'comma')],
    decimal: DECIMALS[decimal],
    byteOrderMark: bom,
  }
}
