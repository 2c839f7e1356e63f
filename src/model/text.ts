import { InputError } from './mistake.ts'

/** What Cyrillic, East Asian or damaged UTF-8 text looks like in Windows-1252, and Western text does not. */
const GARBLED = /\P{ASCII}{4}|[\x81\x8d\x8f\x90\x9d]|Ã[\xa0-\xbf]|â€/u

/**
 * A file's text, however it was saved: UTF-8 or UTF-16 of either byte order, with or without a byte-order mark,
 * or else Windows-1252.
 */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes)
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes)
  }
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes)
  } catch {
    return unlessGarbled(new TextDecoder('windows-1252').decode(bytes))
  }
}

function unlessGarbled(text: string): string {
  const at = text.search(GARBLED)
  if (at < 0) return text
  const place = `line ${text.slice(0, at).split(/\r\n?|\n/).length}`
  const cause = 'The file is not text, or its encoding is unknown.'
  throw new InputError([{ path: [], place, cause, remedy: 'Save it as UTF-8.' }])
}
