import type { Industry } from '../market/industry.ts'
import { programmeOf } from '../market/reply.ts'
import { standingAt } from '../market/standing.ts'
import { provenMinimum } from '../scalar/minimum.ts'
import { curveAlong } from '../verification/programme.ts'
import { TOLERANCE } from '../verification/verdict.ts'

/** Outputs closer than this share of the total are not counted as two choices. */
const APART = 1e-2

/** A firm that does as well with another output, so that the least change in the model may undo the equilibrium. */
export interface Tie {
  who: string
  output: number
  other: number
}

/** For single-plant firms in one market. */
export function tiesAt(industry: Industry, state: Float64Array): Tie[] {
  const standing = standingAt(industry, state)
  const gap = APART * standing.size
  const tolerance = TOLERANCE * gap * standing.scales[0]
  return industry.owners.flatMap((owner) => {
    const programme = programmeOf(industry, owner, standing)
    const [curve, output] = [curveAlong(programme, 0), programme.current[0]]
    const question = { center: output, slope: programme.slope[0], stiffness: 0 }
    const tied = [
      { from: 0, to: output - gap },
      { from: output + gap, to: output + standing.size / APART },
    ]
      .map((side) => provenMinimum(curve, { ...question, ...side }, tolerance))
      .find(({ argument, value }) => value <= tolerance && Number.isFinite(argument))
    return tied ? [{ who: owner.name, output, other: tied.argument }] : []
  })
}
