import { provenMinimum } from '../../../maths/scalar/minimum.ts'
import { TOLERANCE } from '../../../verdict/finding.ts'
import { curveAlong } from '../../../verdict/programme.ts'
import type { Tie } from '../../catalogue.ts'
import type { Industry } from '../industry.ts'
import { situationAt } from '../situation.ts'
import { programmeOf } from '../verdict/reply.ts'

/** Outputs closer than this share of the total are not counted as two choices. */
const APART = 1e-2

/** For single-plant firms in one market. */
export function tiesAt(industry: Industry, state: Float64Array): Tie[] {
  const situation = situationAt(industry, state)
  const gap = APART * situation.size
  const tolerance = TOLERANCE * gap * situation.scales[0]
  return industry.owners.flatMap((owner) => {
    const programme = programmeOf(industry, owner, situation)
    const [curve, output] = [curveAlong(programme, 0), programme.current[0]]
    const question = { center: output, slope: programme.slope[0], stiffness: 0 }
    const tied = [
      { from: 0, to: output - gap },
      { from: output + gap, to: output + situation.size / APART },
    ]
      .map((side) => provenMinimum(curve, { ...question, ...side }, tolerance))
      .find(({ argument, value }) => value <= tolerance && Number.isFinite(argument))
    return tied ? [{ who: owner.name, output, other: tied.argument }] : []
  })
}
