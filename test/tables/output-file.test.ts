import { linkSync, writeFileSync } from 'node:fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { refuseToOverwrite } from '../../src/tables/output-file.ts'
import { scratchFile } from '../scratch.ts'

test('an input is known under another path, as Model.json is on Windows and macOS', () => {
  const model = scratchFile('model.json')
  const [twin, other] = ['Model.json', 'other.json'].map(scratchFile)
  for (const file of [model, other]) writeFileSync(file, '{}')
  linkSync(model, twin)
  expect(() => refuseToOverwrite(twin, model, 'the model')).toThrow('destroy the model')
  expect(() => refuseToOverwrite(other, model, 'the model')).not.toThrow()
})

test('so is one that does not exist yet', () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin')
  onTestFinished(() => platform.mockRestore())
  expect(() => refuseToOverwrite('./New.sqlite', 'new.sqlite', 'the history')).toThrow('destroy')
})
