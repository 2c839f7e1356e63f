import { type Command, Option } from 'commander'
import type { CsvFormat } from '../tables/csv.ts'

const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t' } as const
const DECIMALS = { point: '.', comma: ',' } as const

export interface CsvOptions {
  csvSeparator?: keyof typeof SEPARATORS
  csvDecimal?: keyof typeof DECIMALS
  csvBom?: boolean
}

export function addCsvOptions(command: Command): Command {
  return command
    .addOption(new Option('--csv-separator <name>', "of a CSV file's cells").choices(Object.keys(SEPARATORS)))
    .addOption(new Option('--csv-decimal <mark>', "of a CSV file's numbers").choices(Object.keys(DECIMALS)))
    .option('--csv-bom', 'mark a CSV file that goes beyond ASCII as UTF-8, which Excel needs')
}

export function csvFormatFrom(options: CsvOptions): CsvFormat {
  const { csvSeparator: separator, csvDecimal: decimal = 'point', csvBom = false } = options
  return {
    separator: SEPARATORS[separator ?? (decimal === 'comma' ? 'semicolon' : 'comma')],
    decimal: DECIMALS[decimal],
    byteOrderMark: csvBom,
  }
}
