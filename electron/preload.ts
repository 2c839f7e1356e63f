import { contextBridge, ipcRenderer } from 'electron'
import { IPC, VERBS_ARGUMENT, type Bridge, type Call, type ProgressListener, type Reply } from './bridge.ts'
import { commandOf, type Command } from './commands.ts'

const listeners = new Map<number, ProgressListener>()
let lastCall = 0

ipcRenderer.on(IPC.progress, (_event, call: number, progress: unknown) => listeners.get(call)?.(progress))

function send(verb: string, request: unknown, onProgress?: ProgressListener): Call {
  const call = ++lastCall
  if (onProgress) listeners.set(call, onProgress)
  return {
    reply: (ipcRenderer.invoke(IPC.call, { verb, call, request }) as Promise<Reply>).finally(() =>
      listeners.delete(call),
    ),
    cancel: () => ipcRenderer.send(IPC.cancel, call),
  }
}

const verbsArgument = process.argv.find((argument) => argument.startsWith(VERBS_ARGUMENT)) ?? ''
const verbs = verbsArgument.slice(VERBS_ARGUMENT.length).split(',')

const bridge: Bridge = {
  verbs: Object.fromEntries(verbs.map((verb) => [verb, send.bind(null, verb)])),

  onCommand(listener) {
    ipcRenderer.on(IPC.command, (_event, command: Command) => listener(command))
    // A text field would keep Undo for itself, so shortcuts are heard here, ahead of it and of the menu.
    const onKey = (event: KeyboardEvent) => {
      const command = commandOf(event, process.platform)
      if (!command) return
      event.preventDefault()
      event.stopPropagation()
      listener(command)
    }
    window.addEventListener('keydown', onKey, { capture: true })
  },

  onClosing(save) {
    ipcRenderer.on(IPC.closing, () => void save().then((saved) => ipcRenderer.send(IPC.closable, saved)))
  },
}

contextBridge.exposeInMainWorld('workbench', bridge)
