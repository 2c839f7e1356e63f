import { copyFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Configuration } from 'electron-builder'
import { FALLBACK_VERSION } from './runtime.ts'
import { LINK } from './sqlite.ts'

const ENTRY = 'packaged-main.cjs'
const PREBUILT = 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds/linux-x64.node'

/** What a test build on the fallback changes in electron-builder.yml. No release uses it. */
export const FALLBACK_PACKAGING: Configuration = {
  electronVersion: FALLBACK_VERSION,
  extraMetadata: { main: ENTRY },
  files: [{ from: import.meta.dirname, filter: [ENTRY] }],
  async afterPack({ appOutDir, packager }) {
    await copyFile(LINK, join(appOutDir, PREBUILT))
    // The fallback is older than this fuse. The others are set next.
    delete packager.config.electronFuses?.grantFileProtocolExtraPrivileges
  },
}
