import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import ts from 'typescript'
import settings from '../../tsconfig.json' with { type: 'json' }
import { PROJECT } from '../commands.ts'

/** Writes the types of `entry` into `folder`, with those of the modules that they mention and no others. */
export function writeDeclarations(entry: string, folder: string): void {
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      ...settings.compilerOptions,
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      noCheck: true,
    },
    PROJECT,
  )
  const program = ts.createProgram([entry], options)
  const sources = new Set([entry])

  for (const source of sources) {
    const { emitSkipped } = program.emit(program.getSourceFile(source), (_name, text) => {
      const file = join(folder, relative(dirname(entry), source).replace(/\.ts$/, '.d.ts'))
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, text)
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) sources.add(resolve(dirname(source), fileName))
      }
    })
    if (emitSkipped) throw new Error(`The types of ${source} could not be written.`)
  }
}
