import { homedir } from 'node:os'
import { join } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }

/** The folder that Electron calls `userData`, found without Electron. */
function userDataFolder(): string {
  const { APPDATA, XDG_CONFIG_HOME } = process.env
  const folders: Partial<Record<NodeJS.Platform, string>> = {
    win32: APPDATA || join(homedir(), 'AppData', 'Roaming'),
    darwin: join(homedir(), 'Library', 'Application Support'),
  }
  const applicationData = folders[process.platform] ?? (XDG_CONFIG_HOME || join(homedir(), '.config'))
  return join(applicationData, manifest.productName)
}

/** The user's own history. The window passes `app.getPath('userData')`, which honours `--user-data-dir`. */
export function historyFile(folder = userDataFolder()): string {
  return join(folder, 'history.sqlite')
}
