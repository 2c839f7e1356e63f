import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { app, dialog, type BrowserWindow } from 'electron'
import type { FileKind } from '../channels.ts'
import type { FileDialogs } from './gateway.ts'

const FILTERS: Record<FileKind, Electron.FileFilter> = {
  model: { name: 'Model file', extensions: ['json'] },
  csv: { name: 'CSV table', extensions: ['csv'] },
  xlsx: { name: 'Excel workbook', extensions: ['xlsx'] },
  tex: { name: 'LaTeX table', extensions: ['tex'] },
  table: { name: 'Spreadsheet', extensions: ['xlsx', 'xls', 'ods', 'csv', 'tsv', 'txt'] },
  archive: { name: 'Shared runs', extensions: ['oligo'] },
  backup: { name: 'History backup', extensions: ['sqlite', 'backup'] },
  png: { name: 'PNG image', extensions: ['png'] },
  svg: { name: 'SVG image', extensions: ['svg'] },
  pdf: { name: 'PDF document', extensions: ['pdf'] },
  docx: { name: 'Word document', extensions: ['docx'] },
}

/** A model's name may hold anything, and must not steer the dialog to another folder. */
const asFileName = (name: string) =>
  name
    .replace(/[\p{Cc}\\/:*?"<>|]+/gu, ' ')
    .trim()
    .slice(0, 100) || 'Untitled'

/** Electron throws for a folder that is gone, as Documents is once OneDrive has been removed. */
function firstFolder(): string {
  try {
    return app.getPath('documents')
  } catch {
    return homedir()
  }
}

/** Each dialog opens in the folder of the last file chosen. */
export function fileDialogs(window: BrowserWindow): FileDialogs {
  let folder = firstFolder()

  function remember(file: string | undefined): string | undefined {
    if (file) folder = dirname(file)
    return file
  }

  return {
    async open(kind) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, {
        defaultPath: folder,
        filters: [FILTERS[kind]],
        properties: ['openFile'],
      })
      return canceled ? undefined : remember(filePaths[0])
    },

    async save(kind, suggestedName) {
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(folder, `${asFileName(suggestedName)}.${FILTERS[kind].extensions[0]}`),
        filters: [FILTERS[kind]],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      })
      return canceled ? undefined : remember(filePath)
    },
  }
}

export async function confirmLosingEdits(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Your latest edits could not be saved.',
    detail: 'To keep them, stay and choose File, then Save Model As.',
    buttons: ['Stay', 'Quit Anyway'],
    defaultId: 0,
    cancelId: 0,
  })
  return response === 1
}
