/// <reference types="electron-vite/node" />
import { BrowserWindow, nativeTheme } from 'electron'
import { IPC, VERBS_ARGUMENT, type Reply } from '../bridge.ts'
import { CHANNELS } from '../channels.ts'
import icon from '../resources/icon.png?asset'
import { confirmLosingEdits } from './dialogs.ts'
import type { Gateway } from './gateway.ts'
import { isPageUrl } from './page.ts'

const SAVE_PATIENCE_MS = 10_000
const STRANGER: Reply = { failure: { message: 'Only the workbench page may call.' } }

export function createWindow(preload: string): BrowserWindow {
  return new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 600,
    icon,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14171c' : '#f4f5f7',
    webPreferences: {
      preload,
      additionalArguments: [VERBS_ARGUMENT + Object.keys(CHANNELS).join()],
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
}

function isOurPage({ sender, senderFrame }: Electron.IpcMainEvent | Electron.IpcMainInvokeEvent): boolean {
  return senderFrame === sender.mainFrame && isPageUrl(senderFrame.url)
}

export function connectGateway({ webContents }: BrowserWindow, gateway: Gateway): void {
  function report(call: number, progress: unknown): void {
    if (!webContents.isDestroyed()) webContents.send(IPC.progress, call, progress)
  }

  webContents.ipc.handle(IPC.call, (event, message) =>
    isOurPage(event) ? gateway.call(message, report) : STRANGER,
  )
  webContents.ipc.on(IPC.cancel, (event, call: number) => {
    if (isOurPage(event)) gateway.cancel(call)
  })
}

/** Holds the window open until the page has saved its drafts. */
export function saveBeforeClosing(window: BrowserWindow): void {
  const { webContents } = window
  let closing = false

  const askPageToSave = () =>
    new Promise<boolean>((resolve) => {
      setTimeout(resolve, SAVE_PATIENCE_MS, false).unref()
      webContents.ipc.once(IPC.closable, (event, saved) => resolve(isOurPage(event) && saved === true))
      webContents.send(IPC.closing)
    })

  async function close(): Promise<void> {
    closing = true
    if ((await askPageToSave()) || (await confirmLosingEdits(window))) window.destroy()
    closing = false
  }

  window.on('close', (event) => {
    if (webContents.isCrashed() || webContents.isLoading()) return
    event.preventDefault()
    if (!closing) void close()
  })
}
