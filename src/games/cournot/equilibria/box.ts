/** A box holds a range of totals and the places of each firm. Narrowing never removes an equilibrium from it. */
import { type Interval, clip } from '../../../maths/formula/interval.ts'
import * as I from '../../../maths/formula/interval.ts'
import type { Curve } from '../../../maths/scalar/curve.ts'
import { isBeaten } from './deviation.ts'
import { narrowPlace, type Firm, type Place } from './places.ts'
import { sumOfRanges } from './ranges.ts'
import type { Regime } from './regimes.ts'

export interface Oligopoly {
  firms: Firm[]
  /** −P. */
  demand: Curve
}

export interface Box {
  regime: Regime
  total: Interval
  places: Place[][]
}

/** A box with one place for each firm. */
export interface Pattern {
  regime: Regime
  total: Interval
  places: Place[]
}

export const boxOf = (pattern: Pattern): Box => ({ ...pattern, places: pattern.places.map((each) => [each]) })

/** By each firm's own conditions, and by the outputs' adding up. Null if nothing is left. */
export function narrow({ firms, demand }: Oligopoly, wider: Box): Box | null {
  const box = addingUp(wider)
  if (!box) return null
  const prices = box.regime.pricesOn(box.total)
  const places: Place[][] = []
  for (const [i, firm] of firms.entries()) {
    const left = box.places[i]
      .flatMap((place) => narrowPlace(firm, place, box.regime, prices))
      .filter((place) => !isBeaten(firm, place, prices, demand))
    if (left.length === 0) return null
    places.push(left)
  }
  return addingUp({ ...box, places })
}

const hullsOf = ({ places }: Box): Interval[] => places.map((own) => own.reduce<Interval>(I.hull, own[0]))

function addingUp(box: Box): Box | null {
  const hulls = hullsOf(box)
  const total = clip(box.total, sumOfRanges(hulls))
  if (!total) return null
  const places = box.places.map((own, i) => {
    const room = I.subtract(total, sumOfRanges(hulls.filter((_, j) => j !== i)))
    return own.flatMap((place) => clip(place, room) ?? [])
  })
  return places.some((own) => own.length === 0) ? null : { regime: box.regime, total, places }
}

/** Every choice of a place for each firm whose outputs may add up to the total. */
export function* patternsIn(box: Box): Generator<Pattern> {
  const hulls = hullsOf(box)
  const later = hulls.map((_, i) => sumOfRanges(hulls.slice(i + 1)))
  function* extend(chosen: Place[], sum: Interval): Generator<Pattern> {
    const i = chosen.length
    for (const place of box.places[i]) {
      const [places, soFar] = [[...chosen, place], I.add(sum, place)]
      const total = clip(box.total, I.add(soFar, later[i]))
      if (!total) continue
      if (places.length < hulls.length) yield* extend(places, soFar)
      else yield { regime: box.regime, total, places }
    }
  }
  yield* extend([], I.exactly(0))
}
