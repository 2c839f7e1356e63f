import { join } from 'node:path'
import { MODULES, ScriptError } from '../commands.ts'
import { FALLBACK_VERSION, fallbackRuntime } from './fallback/runtime.ts'
import { linkFallbackSqlite, unlinkFallbackSqlite } from './fallback/sqlite.ts'
import { officialElectron } from './official.ts'
import { isRoot, provideLibraries } from './system.ts'

/** The path of an Electron that is ready to run the app, with SQLite and the system's libraries. */
export async function electronBinary(): Promise<string> {
  const binary = await chooseBinary()
  await provideLibraries(binary)
  return binary
}

/** Chromium refuses to start its sandbox as root. */
export function launchArguments(): string[] {
  return isRoot() ? ['--no-sandbox'] : []
}

async function chooseBinary(): Promise<string> {
  const obstacle = obstacleToFallback()
  const retry = obstacle !== undefined || process.env.OLIGO_ELECTRON_RETRY === '1'
  const official = await officialElectron(join(MODULES, 'electron'), retry)
  if ('binary' in official) {
    await unlinkFallbackSqlite()
    return official.binary
  }
  if (obstacle !== undefined) {
    throw new ScriptError(
      `${official.failure}, and ${obstacle}. Connect to GitHub, or name a mirror in ELECTRON_MIRROR.`,
    )
  }
  console.error(
    `${official.failure}: using the fallback, Electron ${FALLBACK_VERSION}. OLIGO_ELECTRON_RETRY=1 tries again.`,
  )
  const binary = await fallbackRuntime()
  await linkFallbackSqlite()
  return binary
}

function obstacleToFallback(): string | undefined {
  if (process.env.OLIGO_ELECTRON_FALLBACK === '0') return 'the fallback is switched off'
  if (process.platform !== 'linux' || process.arch !== 'x64') return 'the fallback is for Linux x64 only'
  return undefined
}
