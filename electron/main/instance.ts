import { mkdirSync, mkdtempSync, rmdirSync } from 'node:fs'
import { join } from 'node:path'
import { app, type BrowserWindow } from 'electron'

/** False if a window is already open on this data folder: two would overwrite each other's drafts. */
export function claimInstance(): boolean {
  // The lock fails on a full or read-only disk too, where the window must open to say so.
  return app.requestSingleInstanceLock() || !isWritable(app.getPath('userData'))
}

export function focusOnSecondLaunch(window: BrowserWindow): void {
  app.on('second-instance', () => {
    if (window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.show()
    window.focus()
  })
  // The process outlives its window while runs are stored, and a launch in that time needs a new one.
  window.on('closed', () => app.releaseSingleInstanceLock())
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true })
    rmdirSync(mkdtempSync(join(folder, 'probe-')))
    return true
  } catch {
    return false
  }
}
