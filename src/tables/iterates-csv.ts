import type { Iterate, Layout } from '../methods/iterate.ts'
import { type Cell, type CsvFormat, csvLine, PLAIN_CSV, withByteOrderMark } from './csv.ts'
import { OutputFile } from './output-file.ts'

const BUFFER_CHARACTERS = 1 << 16

const emptyIfNaN = (value: number) => (Number.isNaN(value) ? null : value)

/** Streams iterates to a CSV file, a row each, in constant memory. */
export class IteratesCsv {
  readonly #file: OutputFile
  readonly #variableCount: number
  readonly #format: CsvFormat
  #pending: string

  constructor(file: string, { variables, constraints }: Layout, format = PLAIN_CSV) {
    this.#format = format
    this.#variableCount = variables.length
    const header = [
      'iteration',
      ...variables.map((name) => `x:${name}`),
      ...constraints.map((name) => `shadow:${name}`),
      ...variables.map((name) => `z:${name}`),
      'step',
      'residual',
      'phase',
    ]
    this.#pending = withByteOrderMark(csvLine(header, format), format)
    this.#file = new OutputFile(file)
  }

  record({ iteration, point, anchor, step, residual, phase }: Iterate): void {
    const cells: Cell[] = [iteration]
    for (const value of point) cells.push(value)
    for (let i = 0; i < this.#variableCount; i++) cells.push(anchor ? anchor[i] : null)
    cells.push(emptyIfNaN(step), emptyIfNaN(residual), phase)
    this.#pending += csvLine(cells, this.#format)
    if (this.#pending.length >= BUFFER_CHARACTERS) this.#flush()
  }

  finish(): void {
    this.#flush()
    this.#file.commit()
  }

  /** Leaves nothing behind unless the file was finished. */
  close(): void {
    this.#file.close()
  }

  #flush(): void {
    this.#file.write(this.#pending)
    this.#pending = ''
  }
}
