import { InvalidArgumentError, Option } from 'commander'

/** Stricter than `Number`, which reads an empty text as 0 and `0x10` as 16. */
function readNumber(text: string): number | null {
  const plain = text.trim().replaceAll('−', '-')
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN
  return Number.isFinite(value) ? value : null
}

export function parseNumber(text: string): number {
  const value = readNumber(text)
  if (value === null) throw new InvalidArgumentError('Write a number, such as 0.5 or 1e-9.')
  return value
}

/** 0.1 or 10%. */
export const parseShare = (text: string) =>
  text.endsWith('%') ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text)

export function parseNumbers(text: string): number[] {
  const values = text.split(',').map(readNumber)
  if (values.every((value) => value !== null)) return values
  throw new InvalidArgumentError('Write numbers between commas, such as 10,2.5,-1.')
}

/** `inf` is the price of a withdrawn product. */
export function parsePoint(text: string): number[] {
  return text
    .split(',')
    .map((entry) => (/^\s*(inf|infinity|∞)\s*$/i.test(entry) ? Infinity : parseNumbers(entry)[0]))
}

/** An unset shell variable arrives as an empty path. */
export function parsePath(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Name a file.')
  return text
}

export const jsonOption = () => new Option('--json', 'print one JSON value instead of tables')

export const iteratesOption = () =>
  new Option('--iterates <file.csv>', 'write every iterate to this file').argParser(parsePath)

export const historyOption = (description = "read this history instead of the window's") =>
  new Option('--history <file>', description).argParser(parsePath)
