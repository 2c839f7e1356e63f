import { parse } from 'node:path'
import { type Command, InvalidArgumentError, Option } from 'commander'
import { DEMANDS, type MarketFacts } from '../studies/calibration/facts.ts'
import type { Corrections } from '../tables/read/read.ts'
import { parseNumber, parsePath, parseShare } from './arguments.ts'
import { addTableOptions, correctionsOf, type TableOptions } from './table-input.ts'

export interface FactOptions extends MarketFacts, TableOptions {
  name?: string
  fringe?: string[]
  firm?: string[]
}

const collectName = (text: string, earlier: string[] = []) => [...earlier, text.trim()]

function collectElasticity(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, name, value] = /^(.+)=([^=]+)$/s.exec(text) ?? []
  if (!value) throw new InvalidArgumentError('Write NAME=ELASTICITY, such as A=-3.')
  return { ...earlier, [name.trim()]: parseNumber(value) }
}

/** Adds a command that fits demand to a table. `usualDemand` says in words what it fits by default. */
export function tableCommand(program: Command, name: string, usualDemand: string): Command {
  const choice = (flags: string, description: string, choices: readonly string[]) =>
    new Option(flags, description).choices(choices)
  const command = program
    .command(name)
    .argument(
      '<table>',
      'a spreadsheet: name; quantity, share or revenue; and any of price, owner, margin, nest, capacity',
      parsePath,
    )
    .addOption(choice('--demand <form>', `the demand system (default: ${usualDemand})`, DEMANDS))
    .addOption(
      choice('--competition <choice>', 'what firms set, where the demand leaves that open', [
        'quantity',
        'price',
      ]),
    )
    .option('--price <number>', 'the observed price, if the table has none', parseNumber)
    .option('--elasticity <number>', "of the market's total, with either sign", parseNumber)
    .option('--quantity <number>', 'the total, if the table has shares', parseNumber)
    .addOption(
      choice('--cost <form>', 'marginal cost, where firms set quantities (default: constant)', [
        'constant',
        'rising',
      ]),
    )
    .option('--outside-share <share>', "the outside good's part of the potential market", parseShare)
    .option('--price-sensitivity <number>', "logit's α, from elsewhere", parseNumber)
    .option('--substitution <number>', 'the CES elasticity of substitution, from elsewhere', parseNumber)
    .option('--nesting <number>', 'the nesting σ, from elsewhere', parseNumber)
    .option(
      '--own-elasticity <name=value>',
      "a product's own elasticity, in place of a margin (repeatable)",
      collectElasticity,
    )
    .option('--fringe <name>', 'read this row as many small firms (repeatable)', collectName)
    .option('--firm <name>', 'read this row as one firm, whatever its name (repeatable)', collectName)
    .option('--name <text>', "the model's name (default: the file's)")
  return addTableOptions(command)
}

export function factsFrom(options: FactOptions): MarketFacts {
  const { demand, competition, price, elasticity, quantity, cost } = options
  const { outsideShare, priceSensitivity, substitution, nesting, ownElasticity } = options
  return {
    demand,
    competition,
    price,
    elasticity,
    quantity,
    cost,
    outsideShare,
    priceSensitivity,
    substitution,
    nesting,
    ownElasticity,
  }
}

export function readingFrom({ fringe = [], firm = [], ...options }: FactOptions): Corrections {
  return {
    ...correctionsOf(options),
    fringe: Object.fromEntries([...fringe, ...firm].map((name) => [name, !firm.includes(name)])),
  }
}

export const nameFrom = (file: string, { name }: FactOptions) =>
  name?.trim() || parse(file).name.trim() || 'Market'
