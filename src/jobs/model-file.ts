import { readFileSync } from 'node:fs'
import { readModel, writeModel } from '../model/read.ts'
import type { Model } from '../model/schema.ts'
import { onFile } from '../tables/file-errors.ts'
import { writeWholeFile } from '../tables/output-file.ts'

export function openModelFile({ file }: { file: string }): Model {
  return readModel(onFile(file, () => readFileSync(file)))
}

export function saveModelFile({ model, file }: { model: Model; file: string }): void {
  writeWholeFile(file, writeModel(model))
}
