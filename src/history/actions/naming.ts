import { describeChanges } from '../../model/differences.ts'
import { selectEntry } from '../entries.ts'
import { updateLabels } from '../labels.ts'
import { changeHistory } from '../open.ts'
import { selectInputs } from '../runs.ts'
import { writeDurably } from '../sqlite.ts'
import type { RunAddress } from './browse.ts'

const MOST_NAMED = 3
/** Comparing larger models would be felt. */
const MOST_BYTES = 500_000

/**
 * Names a run for how it differs from the first run of its model or, once they are far apart, from the one before:
 * "Five firms: γ = 1.3". A name that the user gave stays.
 */
export function nameRun({ history, id }: RunAddress): void {
  changeHistory(history, (database) => {
    const { name, modelName } = selectEntry(database, id)
    const others = database
      .prepare<[string, number], (number | null)[]>(
        `SELECT min(id), max(id) FROM runs JOIN entries USING (id)
         WHERE model_name = ? AND id < ? AND study_id IS NULL AND NOT deleted`,
      )
      .raw()
      .get(modelName, id)
    const own = name === modelName && selectInputs(database, id, MOST_BYTES)
    if (!own) return
    const lists = (others ?? []).flatMap((other) => {
      const earlier = other !== null && selectInputs(database, other, MOST_BYTES)
      return earlier ? [describeChanges(earlier, own)] : []
    })
    const changes = lists.find((list) => list.length <= MOST_NAMED) ?? lists.at(-1) ?? []
    if (changes.length === 0) return
    const more = changes.length > MOST_NAMED ? [`and ${changes.length - MOST_NAMED} more`] : []
    const change = { name: `${name}: ${[...changes.slice(0, MOST_NAMED), ...more].join(', ')}` }
    writeDurably(database, () => updateLabels(database, id, change))
  })
}
