import type { Selection } from '../../history/actions/browse.ts'
import { selectEntry } from '../../history/entries.ts'
import { readHistory } from '../../history/open.ts'
import { selectInputs } from '../../history/runs.ts'

/** A study with more points gives its two ends, and offers the rest. */
const MOST_TAKEN = 4

interface Point {
  id: number
  name: string
}

export interface Outcomes {
  /** The runs to compare at first. */
  ids: number[]
  studies: { name: string; points: Point[] }[]
}

/** The outcomes that runs and studies hold. Mergers of one market share their baseline, which is given once. */
export function outcomesOf({ history, ids }: Selection): Outcomes {
  return readHistory(history, (database) => {
    const selectPoints = database.prepare<[number], Point>(
      'SELECT id, name FROM study_points JOIN entries ON id = run_id WHERE study_points.study_id = ? ORDER BY number',
    )
    const entries = ids.map((id) => selectEntry(database, id))
    const runs = entries.filter(({ method }) => method !== null).map(({ id }) => id)
    const outcomeOf = (id: number) =>
      JSON.stringify([selectInputs(database, id)?.model, selectEntry(database, id).welfare?.toPrecision(8)])
    const seen = new Set(runs.length < ids.length ? runs.map(outcomeOf) : [])
    const studies: Outcomes['studies'] = []
    const taken = entries.flatMap(({ id, name, kind, method }) => {
      if (method !== null) return id
      const points = selectPoints.all(id)
      studies.push({ name, points })
      const chosen = (points.length > MOST_TAKEN ? [points[0], points[points.length - 1]] : points).map(
        (point) => point.id,
      )
      if (kind !== 'merger' || chosen.length === 0) return chosen
      const before = outcomeOf(chosen[0])
      if (seen.has(before)) return chosen.slice(1)
      seen.add(before)
      return chosen
    })
    return { ids: taken, studies }
  })
}
