import { InputError } from '../../input/mistake.ts'
import type { Corrections } from '../../tables/read/read.ts'
import type { Source } from '../../tables/read/source.ts'
import { fitMarket } from './calibrate.ts'
import { competitionOf, type MarketFacts } from './facts.ts'
import { readObservations } from './read-table.ts'
import type { Fit } from './report.ts'

/** A table's text or bytes as a fitted model. Its notes begin with those of the reading. Bad input throws an InputError. */
export function fitTable(
  table: Source,
  options: MarketFacts & { name?: string; reading?: Corrections } = {},
): Fit {
  const { name = 'Market', reading, ...facts } = options
  const { value, units, notes, mistakes } = readObservations(table, reading, competitionOf(facts))
  if (!value) throw new InputError(mistakes)
  const fit = fitMarket(name, value, facts, units)
  return { ...fit, notes: [...notes, ...fit.notes] }
}
