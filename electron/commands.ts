interface CommandEntry {
  label: string
  /** Pressed with Ctrl, or with Command on macOS. */
  key?: string
  shift?: boolean
}

const commands = {
  newMarket: { label: 'New Market', key: 'N' },
  newInequality: { label: 'New Inequality' },
  openModel: { label: 'Open Model…', key: 'O' },
  saveModel: { label: 'Save Model As…', key: 'S' },
  importFirms: { label: 'Import Firms…', key: 'I' },
  calibrate: { label: 'Calibrate from Data…' },
  review: { label: 'Review a Merger…' },
  importShared: { label: 'Import Shared Runs…' },
  backUpHistory: { label: 'Back Up History…' },
  restoreHistory: { label: 'Restore History…' },
  deleteModel: { label: 'Delete Model' },
  undo: { label: 'Undo', key: 'Z' },
  redo: { label: 'Redo', key: 'Z', shift: true },
  solve: { label: 'Solve', key: 'Enter' },
  stop: { label: 'Stop', key: '.' },
  showModel: { label: 'Model', key: '1' },
  showHistory: { label: 'History', key: '2' },
  showExamples: { label: 'Examples', key: '3' },
  showPaper: { label: 'The Paper', key: '4' },
  showHelp: { label: 'Manual', key: '/' },
} satisfies Record<string, CommandEntry>

export type Command = keyof typeof commands

/** What the menu asks of the page. */
export const COMMANDS: Record<Command, CommandEntry> = commands

type KeyPress = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>

export function commandOf(press: KeyPress, platform: string): Command | undefined {
  const held = platform === 'darwin' ? press.metaKey : press.ctrlKey
  if (!held || press.altKey) return undefined
  const pressed = press.key.toUpperCase()
  if (pressed === 'Y' && platform !== 'darwin') return 'redo'
  return (Object.keys(COMMANDS) as Command[]).find((command) => {
    const { key, shift = false } = COMMANDS[command]
    return key?.toUpperCase() === pressed && shift === press.shiftKey
  })
}
