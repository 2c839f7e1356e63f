import { calibrate, type MarketFacts } from './cournot.ts'
import type { Observation } from './observations.ts'
import { InputError, type Mistake } from '../../input/mistake.ts'
import type { Fit } from './report.ts'
import { readObservations } from './read-table.ts'
import type { Corrections, Preview } from '../../tables/read/read.ts'
import type { Source } from '../../tables/read/source.ts'
import { verify } from '../solve/verify.ts'

/** Calibrates a model, and checks that the observed market is its equilibrium. Bad input throws an InputError. */
export function fitMarket(name: string, observations: Observation[], facts: MarketFacts): Fit {
  const calibration = calibrate(name, observations, facts)
  const point = calibration.plants.map(({ quantity }) => quantity)
  return { ...calibration, assessment: verify({ model: calibration.model, point }) }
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
  const { value, ...preview } = readObservations(request.source, request.corrections)
  try {
    return { preview, fit: value && fitMarket(request.name, value, request.facts), mistakes: [] }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { preview, fit: null, mistakes: error.mistakes }
  }
}
