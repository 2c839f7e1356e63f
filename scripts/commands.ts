import { spawn, spawnSync, type SpawnOptions } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'

export const PROJECT = join(import.meta.dirname, '..')
export const MODULES = join(PROJECT, 'node_modules')

export type Command = [program: string, ...parameters: string[]]

/** A failure that its message explains, so that no stack need be shown. */
export class ScriptError extends Error {
  readonly exitCode: number

  constructor(message: string, exitCode = 1) {
    super(message)
    this.exitCode = exitCode
  }
}

/** Runs a command in the project's folder, on this terminal, and rejects unless it succeeds. */
export async function run([program, ...parameters]: Command, options: SpawnOptions = {}): Promise<void> {
  const child = spawn(program, parameters, { cwd: PROJECT, stdio: 'inherit', ...options })
  const [code, signal] = (await once(child, 'close')) as [number | null, string | null]
  if (code !== 0)
    throw new ScriptError(`${program} ended with ${signal ?? `exit code ${String(code)}`}.`, code ?? 1)
}

export function isInstalled(program: string): boolean {
  return spawnSync(program, ['--help'], { stdio: 'ignore' }).error === undefined
}

// Tools are started through Node, because their launchers in node_modules/.bin need a shell on Windows.
export const ELECTRON_VITE: Command = [process.execPath, join(MODULES, 'electron-vite/bin/electron-vite.js')]
export const ELECTRON_BUILDER: Command = [process.execPath, join(MODULES, 'electron-builder/cli.js')]
export const PLAYWRIGHT: Command = [process.execPath, join(MODULES, '@playwright/test/cli.js')]

/** Runs a script's body on the arguments that follow `--` in `npm run`. */
export async function script(body: (parameters: string[]) => Promise<void>): Promise<void> {
  try {
    await body(process.argv.slice(2))
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error
    console.error(error.message)
    // Not `exitCode`, which electron-builder's exit hook would replace with 0.
    process.exit(error.exitCode)
  }
}
