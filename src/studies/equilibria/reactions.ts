import { type Model, kindOf } from '../../games/kinds.ts'
import { selectChunks } from '../../history/chunks.ts'
import { readHistory } from '../../history/open.ts'
import { refuse } from '../../input/mistake.ts'
import { withoutFirstStage } from '../../input/moves.ts'
import { spelledOut } from '../../model/copies.ts'
import { abilityOf, prepare } from '../../model/prepare.ts'
import type { Point } from '../../report/samples.ts'
import { findEquilibria } from './find.ts'
import { isoprofit } from './isoprofit.ts'

const STARTS = 16
const SEARCH_MILLISECONDS = 5000
/** The picture reaches this far beyond the outputs that matter. */
const MARGIN = 1.5
/** Of a long path, the first iterates are kept, and then ever fewer. */
const WHOLE_PATH = 200

/** The first firm's output, and the second's. */
type Pair = { x: number; y: number }

/** A withdrawn product has no price to draw. */
const isInPicture = ({ x, y }: Pair): boolean => x !== Infinity && y !== Infinity

export interface Reactions {
  names: string[]
  /** What each firm chooses: "Output" or "Price". */
  choice: string
  reaches: number[]
  /** For each firm, the unbroken stretches of its curve. It jumps from the end of one to the start of the next. */
  curves: Pair[][][]
  equilibria: Pair[]
  complete: boolean
  path: Pair[]
  /** Where one firm leads: its outcome, and the points that would pay it as much. */
  lead?: { firm: number; outcome: Pair; isoprofit: Point[] }
}

/** For two firms: their reaction curves, the equilibria, and the iterates of run `id` if one is given. `point` is the outcome. */
export async function reactions(request: {
  history: string
  model: Model
  id?: number
  point?: number[]
}): Promise<Reactions> {
  const { history, id } = request
  // The curves are those of firms that move at once, and the rings are where they meet.
  const model = withoutFirstStage(request.model)
  const [charts, game] = [abilityOf(model, 'charts'), prepare(model)]
  if (!kindOf(model).isDuopoly?.(spelledOut(model)))
    refuse(['firms'], 'Reaction curves need two rival firms.', 'Give each its own owner, and one market.')
  const signal = AbortSignal.timeout(SEARCH_MILLISECONDS)
  const { equilibria, complete } = await findEquilibria({ model, starts: STARTS }, { signal })
  const path = id === undefined ? [] : pathOf(history, id).filter(isInPicture)

  const leaders = request.point ? (prepare(request.model).leadership?.variables ?? []) : []
  const led = leaders.length === 1 && request.point?.every(Number.isFinite) ? request.point : undefined
  const sizes = [0, 1].map((i) =>
    Math.max(
      game.start[i],
      led?.[i] ?? 0,
      ...equilibria.map(({ point }) => point[i]).filter(Number.isFinite),
    ),
  )
  const size = Math.max(...sizes) || 1
  const reaches = sizes.map((own, i) => {
    const alone = charts.reactionTo(i, game.terms[1 - i].cost.lo, MARGIN * size) || 0
    // A run that diverges, or a monopoly that is vast, must not flatten the picture.
    const others = [alone, ...path.map(({ x, y }) => (i === 0 ? x : y))].filter((output) => output < 8 * size)
    return MARGIN * (Math.max(own, ...others) || size)
  })
  const curves = [0, 1].map((i) =>
    charts
      .reactionCurve(i, reaches)
      .map((stretch) =>
        stretch.map(({ rival, own }) => (i === 0 ? { x: own, y: rival } : { x: rival, y: own })),
      ),
  )
  function leadAt([x, y]: number[], firm: number): Reactions['lead'] {
    const inOrder = (own: number, rival: number) => (firm === 0 ? [own, rival] : [rival, own])
    const profitAt = (own: number, rival: number) => charts.profitAt(firm, inOrder(own, rival))
    const points = isoprofit(profitAt, charts.profitAt(firm, [x, y]), {
      own: reaches[firm],
      rival: reaches[1 - firm],
    })
    const drawn = points.map(({ own, rival }): Point => {
      const [across, up] = inOrder(own, rival ?? 0)
      return { x: across, y: rival === null ? null : up }
    })
    return { firm, outcome: { x, y }, isoprofit: drawn }
  }
  const pairs = equilibria.map(({ point: [x, y] }) => ({ x, y })).filter(isInPicture)
  return {
    names: game.names,
    choice: kindOf(model).words.choice,
    reaches,
    curves,
    equilibria: pairs,
    complete,
    path,
    lead: led && leadAt(led, leaders[0]),
  }
}

function pathOf(history: string, id: number): Pair[] {
  return readHistory(history, (database) => {
    const path: Pair[] = []
    let keptAt = -Infinity
    for (const { first, steps, points } of selectChunks(database, id)) {
      const width = points.length / steps.length
      for (let row = 0; row < steps.length; row++) {
        // The latest iterate stands last until the next takes its place.
        if (first + row > keptAt * (1 + 1 / WHOLE_PATH)) keptAt = first + row
        else path.pop()
        path.push({ x: points[row * width], y: points[row * width + 1] })
      }
    }
    return path
  })
}
