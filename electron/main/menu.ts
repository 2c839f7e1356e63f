import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron'
import { IPC } from '../bridge.ts'
import { COMMANDS, type Command } from '../commands.ts'

const SEPARATOR: Item = { type: 'separator' }
const CLIPBOARD: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }, { role: 'selectAll' }]
const ZOOM: Item[] = [
  { role: 'resetZoom' },
  { role: 'zoomIn' },
  { role: 'zoomOut' },
  // The roles' own shortcuts need Shift for the plus on Windows and Linux, and miss the number pad.
  { role: 'zoomIn', accelerator: 'CommandOrControl+=', visible: false },
  { role: 'zoomIn', accelerator: 'CommandOrControl+numadd', visible: false },
  { role: 'zoomOut', accelerator: 'CommandOrControl+numsub', visible: false },
]

export function installMenus(window: BrowserWindow): void {
  const onMac = process.platform === 'darwin'
  const only = (condition: boolean, ...items: Item[]) => (condition ? items : [])
  const commands = (...names: Command[]) =>
    names.map((id): Item => {
      const { label, key, shift } = COMMANDS[id]
      const accelerator = key && `CommandOrControl+${shift ? 'Shift+' : ''}${key}`
      return { id, label, accelerator, click: () => window.webContents.send(IPC.command, id) }
    })

  const file = [
    ...commands('newMarket', 'newInequality', 'openModel', 'saveModel'),
    SEPARATOR,
    ...commands('importFirms', 'calibrate', 'review'),
    SEPARATOR,
    ...commands('importShared', 'backUpHistory', 'restoreHistory'),
    SEPARATOR,
    ...commands('deleteModel'),
    ...only(!onMac, SEPARATOR, { role: 'quit' }),
  ]
  const view = [
    ...commands('showModel', 'showHistory', 'showExamples', 'showPaper'),
    SEPARATOR,
    ...ZOOM,
    { role: 'togglefullscreen' } as const,
    ...only(!app.isPackaged, SEPARATOR, { role: 'toggleDevTools' }),
  ]
  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...only(onMac, { role: 'appMenu' }),
      { label: '&File', submenu: file },
      { label: '&Edit', submenu: [...commands('undo', 'redo'), SEPARATOR, ...CLIPBOARD] },
      { label: '&Run', submenu: commands('solve', 'stop') },
      { label: '&View', submenu: view },
      ...only(onMac, { role: 'windowMenu' }),
      { role: 'help', submenu: commands('showHelp') },
    ]),
  )

  window.webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText) Menu.buildFromTemplate(CLIPBOARD).popup({ window })
  })
}
