import { copyFile, mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { flipFuses, FuseV1Options, FuseVersion } from '@electron/fuses'
import { build, type Configuration } from 'electron-builder'
import manifest from '../package.json' with { type: 'json' }
import { PLAYWRIGHT, PROJECT, run, script, ScriptError } from './commands.ts'
import { cacheFolder } from './electron/cache.ts'
import { FALLBACK_PACKAGING } from './electron/fallback/packaging.ts'
import { electronBinary } from './electron/index.ts'
import { withDisplay } from './electron/system.ts'
import { buildApp } from './package/app.ts'

/** Builds the Linux folder target in `output`, from an Electron that is already here, and gives its binary. */
async function packageApp(output: string): Promise<string> {
  const electron = await electronBinary()
  const config: Configuration = {
    ...(electron.startsWith(cacheFolder()) && FALLBACK_PACKAGING),
    electronDist: dirname(electron),
    directories: { output },
  }
  await buildApp()
  await build({ projectDir: PROJECT, linux: ['dir:x64'], publish: 'never', config })
  return join(output, 'linux-unpacked', manifest.name)
}

/** A copy with one fuse changed, since Playwright answers dialogs and menus through Node's inspector. */
async function inspectable(binary: string): Promise<string> {
  const copy = `${binary}-inspectable`
  await copyFile(binary, copy)
  await flipFuses(copy, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true })
  return copy
}

await script(async (parameters) => {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new ScriptError('The packaged app is tested on Linux x64 only.')
  const folder = await mkdtemp(join(tmpdir(), 'workbench-app-'))
  try {
    process.env.FUSED_APP = await packageApp(folder)
    process.env.ELECTRON_EXEC_PATH = await inspectable(process.env.FUSED_APP)
    const config = join(PROJECT, 'test/release/playwright.config.ts')
    await run(await withDisplay([...PLAYWRIGHT, 'test', '--config', config, ...parameters]), { cwd: folder })
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
})
