import type { Model } from '../../games/kinds.ts'
import type { Assessment } from '../../games/result.ts'
import type { JobContext } from '../../methods/context.ts'
import { prepare } from '../../model/prepare.ts'
import { verifyPoint } from './verify.ts'

/**
 * The verdict on a point that is given by name, so that it outlives changes to the model. A variable that is
 * not named takes its default start, in round figures.
 */
export async function testPoint(
  { model, values }: { model: Model; values: [name: string, value: number][] },
  context?: JobContext,
): Promise<{ names: string[]; assessment: Assessment }> {
  const { names, start, terms } = prepare(model)
  const given = new Map(values)
  const bounds = new Set(terms.flatMap(({ cost }) => [cost.lo, cost.hi]))
  const rounded = (value: number): number => (bounds.has(value) ? value : Number(value.toPrecision(3)))
  const point = names.map((name, i) => given.get(name) ?? rounded(start[i]))
  return { names, assessment: await verifyPoint({ model, point }, context) }
}
