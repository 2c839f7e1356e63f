/** A model's names must not be able to steer the terminal. */
const printable = (text: string) => text.replace(/[^\P{Cc}\n]/gu, ' ')

let showingProgress = false

/** Overwrites one line of standard error, and only on a terminal. */
export function showProgress(line: string): void {
  if (!process.stderr.isTTY) return
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`)
  showingProgress = line !== ''
}

function print(stream: NodeJS.WriteStream, text: string): void {
  if (showingProgress) showProgress('')
  stream.write(`${text}\n`)
}

export function printNote(text: string): void {
  print(process.stderr, printable(text))
}

/** Prints a command's answer: one JSON value, or paragraphs for a reader. */
export function printAnswer(json: boolean | undefined, value: unknown, paragraphs: () => string[]): void {
  print(
    process.stdout,
    json ? JSON.stringify(value, null, 2) : printable(paragraphs().filter(Boolean).join('\n\n')),
  )
}
