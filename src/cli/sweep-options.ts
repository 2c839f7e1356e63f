import { type Command, InvalidArgumentError, Option } from 'commander'
import {
  DEFAULT_DRAWS,
  DEFAULT_SEED,
  type Distribution,
  DISTRIBUTIONS,
  type Range,
  type Uncertainty,
} from '../studies/sweep/design.ts'
import { parseNumber } from './arguments.ts'

/** Splits at the last equals sign, since a row's name may hold one too. */
function split(text: string): [name: string, parts: string[]] {
  const [, name = '', rest = ''] = /^(.+)=([^=]+)$/s.exec(text) ?? []
  return [name.trim(), rest.split(':').map((part) => part.trim())]
}

function collectRange(text: string, earlier: Range[] = []): Range[] {
  const [name, parts] = split(text)
  const logarithmic = parts.at(3) === 'log'
  if (parts.length !== (logarithmic ? 4 : 3))
    throw new InvalidArgumentError(
      'Write NAME=FROM:TO:COUNT, such as "firms[A].c=5:15:11". Add :log for equal ratios.',
    )
  const [from, to, count] = parts.slice(0, 3).map(parseNumber)
  return [...earlier, { name, from, to, count, ...(logarithmic && { logarithmic }) }]
}

function collectUncertainty(text: string, earlier: Uncertainty[] = []): Uncertainty[] {
  const [name, [distribution, ...figures]] = split(text)
  if (figures.length === 0)
    throw new InvalidArgumentError(
      'Write NAME=DISTRIBUTION:FIGURES, such as c=uniform:5:15 or c=normal:10:2.',
    )
  return [...earlier, { name, distribution: distribution as Distribution, figures: figures.map(parseNumber) }]
}

export function parseCount(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Write a whole number from 1 up.')
}

export function addDesignOptions(command: Command): Command {
  const drawing = (flags: string, description: string) => new Option(flags, description).conflicts('vary')
  return command
    .option(
      '--vary <name=from:to:count>',
      'a range, by equal ratios if :log follows (up to two)',
      collectRange,
    )
    .addOption(
      drawing(
        '--draw <name=distribution:figures>',
        `an uncertain parameter: ${Object.keys(DISTRIBUTIONS).join(', ')} (repeatable)`,
      ).argParser(collectUncertainty),
    )
    .addOption(drawing('--draws <count>', `how many (default: ${DEFAULT_DRAWS})`).argParser(parseNumber))
    .addOption(drawing('--seed <number>', `of the draws (default: ${DEFAULT_SEED})`).argParser(parseNumber))
}
