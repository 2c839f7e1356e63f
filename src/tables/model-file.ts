import { LIMITS } from '../input/limits.ts'
import { readModel, writeModel } from '../model/read.ts'
import type { Model } from '../games/kinds.ts'
import { readUpTo } from './input-file.ts'
import { writeWholeFile } from './output-file.ts'

export function openModelFile({ file }: { file: string }): Model {
  return readModel(readUpTo(file, LIMITS.file.bytes))
}

export function saveModelFile({ model, file }: { model: Model; file: string }): void {
  writeWholeFile(file, writeModel(model))
}
