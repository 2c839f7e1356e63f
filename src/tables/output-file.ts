import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { FileMistake, onFile } from './file-errors.ts'

/** A file that appears whole or not at all: it is written beside its target, then renamed over it. */
export class OutputFile {
  readonly #name: string
  /** Null for a pipe or a device, which is written in place: a rename would replace the device itself. */
  readonly #move: { from: string; to: string } | null
  readonly #descriptor: number
  #open = true

  constructor(name: string) {
    this.#name = name
    const old = onFile(name, () => fs.statSync(name, { throwIfNoEntry: false }))
    // A rename would pass over the old file's write protection.
    if (old) onFile(name, () => fs.accessSync(name, fs.constants.W_OK))
    const to = old?.isFile() ? fs.realpathSync(name) : name
    this.#move = old && !old.isFile() ? null : { from: join(dirname(to), `.${randomUUID()}.part`), to }
    this.#descriptor = onFile(name, () => fs.openSync(this.#move?.from ?? name, 'w', old?.mode))
  }

  write(data: string | Uint8Array): void {
    onFile(this.#name, () => fs.writeFileSync(this.#descriptor, data))
  }

  commit(): void {
    onFile(this.#name, () => {
      if (this.#move) fs.fsyncSync(this.#descriptor)
      this.#closeDescriptor()
      if (this.#move) fs.renameSync(this.#move.from, this.#move.to)
    })
  }

  /** Discards whatever was not committed. */
  close(): void {
    this.#closeDescriptor()
    if (this.#move) fs.rmSync(this.#move.from, { force: true })
  }

  #closeDescriptor(): void {
    if (!this.#open) return
    this.#open = false
    fs.closeSync(this.#descriptor)
  }
}

export function writeWholeFile(name: string, data: string | Uint8Array): void {
  const file = new OutputFile(name)
  try {
    file.write(data)
    file.commit()
  } finally {
    file.close()
  }
}

/** One file may have many paths: links, and on Windows and macOS any letter case. */
function identityOf(name: string): string {
  if (!fs.existsSync(name)) {
    const path = resolve(name)
    return process.platform === 'linux' ? path : path.toLowerCase()
  }
  const { dev, ino } = fs.statSync(name, { bigint: true })
  // Some network drives number no file.
  return ino === 0n ? fs.realpathSync.native(name).toLowerCase() : `${dev}:${ino}`
}

/** Keeps an export from replacing the file that it comes from. */
export function refuseToOverwrite(target: string, source: string, what: string): void {
  if (identityOf(target) === identityOf(source)) {
    throw new FileMistake(target, `Writing here would destroy ${what}.`, 'Choose another file.')
  }
}
