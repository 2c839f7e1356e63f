import { LIMITS } from '../model/limits.ts'
import { readModel, writeModel } from '../model/read.ts'
import type { Model } from '../model/schema.ts'
import { readUpTo } from '../tables/input-file.ts'
import { writeWholeFile } from '../tables/output-file.ts'

export function openModelFile({ file }: { file: string }): Model {
  return readModel(readUpTo(file, LIMITS.file.bytes))
}

export function saveModelFile({ model, file }: { model: Model; file: string }): void {
  writeWholeFile(file, writeModel(model))
}
