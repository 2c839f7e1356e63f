import { createHash } from 'node:crypto'
import { existsSync } from 'node:fs'
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'

/** Outside the checkout, so that it outlives `npm ci` and serves every clone. */
export function cacheFolder(): string {
  const chosen = process.env.XDG_CACHE_HOME ?? ''
  return join(isAbsolute(chosen) ? chosen : join(homedir(), '.cache'), 'oligopoly-workbench')
}

/**
 * The folder that `fill` makes from `inputs`, made once. It appears by a rename, so that neither an
 * interrupted run nor a simultaneous one meets half of it.
 */
export async function cached(
  name: string,
  inputs: string[],
  fill: (folder: string) => Promise<void>,
): Promise<string> {
  const digest = createHash('sha256').update(JSON.stringify(inputs)).digest('hex')
  const folder = join(cacheFolder(), `${name}-${digest.slice(0, 12)}`)
  if (existsSync(folder)) return folder

  await mkdir(cacheFolder(), { recursive: true })
  const unfinished = await mkdtemp(join(cacheFolder(), 'unfinished-'))
  try {
    await fill(unfinished)
    await rename(unfinished, folder)
  } catch (error) {
    if (!existsSync(folder)) throw error
  } finally {
    await rm(unfinished, { recursive: true, force: true })
  }
  return folder
}
