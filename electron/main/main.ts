import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { app, dialog, utilityProcess } from 'electron'
import { historyFile } from '../../src/history/location.ts'
import { confineApp } from './confine.ts'
import { fileDialogs } from './dialogs.ts'
import { Gateway } from './gateway.ts'
import { claimInstance, focusOnSecondLaunch } from './instance.ts'
import { installMenus } from './menu.ts'
import { declareScheme, PAGE_URL, servePage } from './page.ts'
import { Pool } from './pool.ts'
import { connectGateway, createWindow, saveBeforeClosing } from './window.ts'

const STOP_PATIENCE_MS = 10_000
const LAUNCH_MS = 1500

const built = (path: string) => join(__dirname, '..', path)

async function start(): Promise<void> {
  declareScheme()
  confineApp()
  await app.whenReady()
  servePage(built('renderer'))

  const spawn = () => utilityProcess.fork(built('main/worker.cjs'), [], { serviceName: 'Workbench jobs' })
  const pool = new Pool(spawn, Math.max(2, availableParallelism()), (warm) => setTimeout(warm, LAUNCH_MS))
  const window = createWindow(built('preload/preload.cjs'))
  const history = historyFile(app.getPath('userData'))

  const print = () => window.webContents.printToPDF({ preferCSSPageSize: true, printBackground: true })
  connectGateway(window, new Gateway({ pool, history, print, dialogs: fileDialogs(window) }))
  installMenus(window)
  saveBeforeClosing(window)
  focusOnSecondLaunch(window)
  // A run that is under way ends as if stopped, with its iterates and its verdict stored.
  app.on('will-quit', (event) => {
    event.preventDefault()
    void pool.close(STOP_PATIENCE_MS).then(() => app.exit())
  })
  // Not awaited: quitting while the page loads fails the load, and is no fault.
  void window.loadURL(PAGE_URL)
}

/** Otherwise the user is left with a blank window. */
function giveUp(error: unknown): void {
  dialog.showErrorBox('Oligopoly Workbench could not start', String(error))
  app.exit(1)
}

if (claimInstance()) start().catch(giveUp)
else app.exit()
