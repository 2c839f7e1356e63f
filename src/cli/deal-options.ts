import type { Command } from 'commander'
import { type Deal, nameAmong } from '../studies/merger/deal.ts'
import { parseShare } from './arguments.ts'

export interface DealOptions extends Omit<Deal, 'owners'> {
  owners: string
}

function collectSale(text: string, earlier: Deal['divest'] = []): Deal['divest'] {
  const [plant, ...buyer] = text.split('=')
  return [...earlier, { plant, buyer: buyer.join('=') }]
}

export function addDealOptions(command: Command): Command {
  return command
    .requiredOption('--owners <A,B,…>', 'the owners that merge')
    .option(
      '--saving <share>',
      'the part of their variable cost that they save, such as 0.1 or 10%',
      parseShare,
    )
    .option(
      '--divest <plant[=buyer]>',
      'sell a plant or a product, to a new owner unless one is named (repeatable)',
      collectSale,
    )
}

/** Splits at commas, but not within a known name such as "Acme, Inc.". */
export function splitNames(text: string, all: string[]): string[] {
  const known = [...new Set(all)]
  const [pieces, names] = [text.split(','), [] as string[]]
  while (pieces.length > 0) {
    let count = pieces.length
    while (count > 1 && !nameAmong(pieces.slice(0, count).join(','), known)) count--
    names.push(pieces.splice(0, count).join(','))
  }
  return names
}

export const dealFrom = ({ owners, saving, divest }: DealOptions, known: string[]): Deal => ({
  owners: splitNames(owners, known),
  saving,
  divest,
})
