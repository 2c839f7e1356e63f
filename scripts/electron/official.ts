import { execFile } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { mkdir, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { cacheFolder } from './cache.ts'

export type Official = { binary: string } | { failure: string }

/**
 * The binary of the `electron` package in `folder`, downloaded if need be by the package's own installer,
 * which knows about mirrors, proxies and checksums. A failure is remembered until `retry`.
 */
export async function officialElectron(folder: string, retry: boolean): Promise<Official> {
  const { version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as { version: string }
  const memory = join(cacheFolder(), `electron-${version}-failure.txt`)

  let binary = installedBinary(folder)
  if (binary === undefined) {
    if (!retry && existsSync(memory)) return { failure: readFileSync(memory, 'utf8') }
    console.error(`Downloading Electron ${version}…`)
    const complaint = await runInstaller(folder)
    binary = installedBinary(folder)
    if (binary === undefined) {
      const failure = `Electron ${version} could not be downloaded (${complaint})`
      await mkdir(cacheFolder(), { recursive: true })
      await writeFile(memory, failure)
      return { failure }
    }
  }
  await rm(memory, { force: true })
  return { binary }
}

function installedBinary(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt')
  if (!existsSync(pointer)) return undefined
  const binary = join(folder, 'dist', readFileSync(pointer, 'utf8'))
  return existsSync(binary) ? binary : undefined
}

/** Resolves to the first line of the installer's errors. */
function runInstaller(folder: string): Promise<string> {
  const preload = new URL('impatient-fetch.ts', import.meta.url).href
  const parameters = ['--no-warnings', '--import', preload, join(folder, 'install.js')]
  return new Promise((resolve) => {
    execFile(process.execPath, parameters, (_error, _output, errors) => {
      resolve(errors.split('\n')[0].replace(/^\w*Error: /, ''))
    })
  })
}
