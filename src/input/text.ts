import { InputError } from './mistake.ts'

/** What other alphabets and damaged UTF-8 look like in Windows-1252, and Western text does not. */
const GARBLED =
  /[^\0-\x7f\xa0]{4}|[\x81\x8d\x8f\x90\x9d]|Ã[\xa0-\xbf]|â€|\p{L}[£¥¹³¼¾¿¯¤¦¨¸ƒ‚„†‡ˆ‰‹›˜]\p{Ll}|[£¥¯][à-ÿ]/u
const END_OF_DOS_FILE = 0x1a
const BINARY = /[^\t-\r -\uffff]/

/**
 * A file's text, however it was saved: UTF-8 or UTF-16 of either byte order, with or without a byte-order mark,
 * or else Windows-1252.
 */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text
}

/**
 * `legacy` is the encoding to use if the bytes are not Unicode. Without it Windows-1252 is a guess, and
 * `doubtful` is the first word that depends on the guess.
 */
export function decode(file: Uint8Array, legacy?: string): { text: string; doubtful: string | null } {
  const wide = wideEncodingOf(file)
  const bytes = !wide && file.at(-1) === END_OF_DOS_FILE ? file.subarray(0, -1) : file
  const unicode = strictly(wide ?? 'utf-8', bytes)
  const isGuess = unicode === null && legacy === undefined
  const text = unicode ?? (wide ? null : strictly(legacy ?? 'windows-1252', bytes))
  if (text === null) refuseText('', `The file cannot be read as ${String(wide ?? legacy)} text.`)

  const at = Math.max(text.search(BINARY), isGuess ? text.search(GARBLED) : -1)
  if (at >= 0) {
    const line = text.slice(0, at).split(/\r\n?|\n/).length
    const control = BINARY.test(text[at]) ? ` It holds the control character ${text.charCodeAt(at)}.` : ''
    refuseText(`line ${line}`, `The file is not text, or its encoding is unknown.${control}`)
  }
  const doubtful = isGuess ? /\p{L}{0,20}[^\P{L}\p{ASCII}]\p{L}{0,20}/u.exec(text)?.[0] : null
  // A mark may have been added twice.
  return { text: text.replace(/^\ufeff+/, ''), doubtful: doubtful ?? null }
}

function wideEncodingOf([first, second]: Uint8Array): string | null {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le'
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : null
}

/** Null if the bytes do not fit the encoding, or there is no such encoding. */
function strictly(encoding: string, bytes: Uint8Array): string | null {
  try {
    // Streaming avoids a shortcut by which some versions of Node read Windows-1252 as Latin-1, and lose the €.
    const decoder = new TextDecoder(encoding, { fatal: true })
    return encoding === 'utf-8'
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode()
  } catch {
    return null
  }
}

function refuseText(place: string, cause: string): never {
  throw new InputError([{ path: [], place, cause, remedy: 'Save it as UTF-8.' }])
}
