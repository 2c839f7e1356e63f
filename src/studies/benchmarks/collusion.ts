import { objectiveOf } from '../../games/assess.ts'
import { type Model, withRows, rowsOf } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import { withoutFirstStage } from '../../input/moves.ts'
import { finiteOrNull } from '../../maths/vector.ts'
import { prepare } from '../../model/prepare.ts'
import { verifyPoint } from '../solve/verify.ts'

/** Payoffs this close are the same. */
const ROUNDING = 1e-9

/**
 * The least δ at which no owner gains by cheating on the cartel once and meeting the model's equilibrium for ever:
 * (cheating − cartel) / (cheating − equilibrium), for the most tempted. Null if some owner earns less in the cartel.
 */
export async function discountFactorOf(
  model: Model,
  equilibrium: Assessment,
  cartel: Assessment,
  signal?: AbortSignal,
): Promise<number | null> {
  // An owner that cheats knows its full effect on the price, and the others do not respond.
  const cheating = withRows(
    withoutFirstStage(model),
    rowsOf(model).map((row) => (row.conduct === undefined || row.fringe ? row : { ...row, conduct: 1 })),
  )
  const tempted = await verifyPoint({ model: cheating, point: cartel.point }, { signal })
  const { motives } = prepare(model)
  const factors = tempted.owners.map(({ gain }, o) => {
    const [inCartel, otherwise] = [tempted, equilibrium].map((outcome) => objectiveOf(outcome, o, motives))
    const rounding = ROUNDING * Math.abs(cartel.producerSurplus ?? 0)
    if (gain === null || inCartel < otherwise - rounding) return NaN
    return gain <= rounding ? 0 : gain / (gain + Math.max(0, inCartel - otherwise))
  })
  return finiteOrNull(factors.reduce((most, factor) => Math.max(most, factor), 0))
}
