import { InputError, type Mistake } from '../../input/mistake.ts'
import type { Units } from '../../report/units.ts'
import type { Corrections, Preview } from '../../tables/read/read.ts'
import type { Source } from '../../tables/read/source.ts'
import { verify } from '../solve/verify.ts'
import { calibrate, type Calibration } from './cournot.ts'
import { competitionOf, idleFacts, type MarketFacts } from './facts.ts'
import { type Observation, refuseSetting } from './observations.ts'
import { calibratePrices, type PriceCalibration } from './prices/calibrate.ts'
import { readObservations } from './read-table.ts'
import { type Fit, misfitSentence } from './report.ts'

export function calibrationOf(
  name: string,
  observations: Observation[],
  facts: MarketFacts,
): Calibration | PriceCalibration {
  return (competitionOf(facts) === 'price' ? calibratePrices : calibrate)(name, observations, facts)
}

/** Calibrates a model, and checks that the observed market is its equilibrium. Bad input throws an InputError. */
export function fitMarket(
  name: string,
  observations: Observation[],
  facts: MarketFacts,
  units: Units = {},
): Fit {
  for (const key of idleFacts(facts))
    refuseSetting(
      key,
      'This demand has no use for it, so it would change nothing.',
      'Leave it out, or choose another demand.',
    )
  return fitOf(calibrationOf(name, observations, facts), units)
}

/** With the verdict on the observed market, the worst misfit in the model's notes, and the table's units. */
export function fitOf(calibration: Calibration | PriceCalibration, units: Units = {}): Fit {
  const fit = { ...calibration, assessment: verify(calibration) }
  fit.model.notes = `${fit.model.notes ?? ''} ${misfitSentence(fit)}`.trim()
  if (units.money ?? units.quantity) fit.model.units = units
  return fit
}

/** As far as a table and the facts so far allow. `mistakes` are those of the calibration, not of the reading. */
export function calibrateTable(request: {
  name: string
  source: Source
  corrections: Corrections
  facts: MarketFacts
}): {
  preview: Preview
  fit: Fit | null
  mistakes: readonly Mistake[]
} {
  const { name, source, corrections, facts } = request
  const { value, units, ...preview } = readObservations(source, corrections, competitionOf(facts))
  try {
    return { preview, fit: value && fitMarket(name, value, facts, units), mistakes: [] }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { preview, fit: null, mistakes: error.mistakes }
  }
}
