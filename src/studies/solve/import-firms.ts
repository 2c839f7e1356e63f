import type { FirmRow } from '../../games/cournot/schema.ts'
import { type Model, withRows } from '../../games/kinds.ts'
import type { Mistake } from '../../input/mistake.ts'
import { readModel } from '../../model/read.ts'
import { findMistakes } from './validate.ts'
import { readFirms } from '../../tables/read/firms.ts'
import type { Corrections, Preview } from '../../tables/read/read.ts'
import { readTableFile, type Source } from '../../tables/read/source.ts'

export function openTableFile({ file }: { file: string }): Uint8Array {
  return readTableFile(file)
}

export function openDroppedModel({ bytes }: { bytes: Uint8Array }): Model {
  return readModel(bytes)
}

/** A table as the firms of a model. `mistakes` are those that the model would have with them. */
export function importFirms(request: { source: Source; model: Model; corrections: Corrections }): {
  preview: Preview
  firms: FirmRow[] | null
  mistakes: readonly Mistake[]
} {
  const { source, model, corrections } = request
  const { value: firms, ...preview } = readFirms(source, model, corrections)
  return { preview, firms, mistakes: firms ? findMistakes({ model: withRows(model, firms) }) : [] }
}
