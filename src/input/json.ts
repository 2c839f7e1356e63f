import { printParseErrorCode, visit } from 'jsonc-parser'
import { LIMITS, withCommas } from './limits.ts'
import { InputError, refuse } from './mistake.ts'

const DEEPEST = 20
const EXCERPT = 40

const FAULTS: Partial<Record<string, [cause: string, remedy: string]>> = {
  CommaExpected: ['A comma is missing.', 'Put one between items.'],
  ColonExpected: ['A colon is missing.', 'Write "key": value.'],
  PropertyNameExpected: [
    'A key is missing.',
    'Put keys in double quotes, and no comma after the last item. Decimals take a point.',
  ],
  ValueExpected: ['A value is missing.', 'Add one, or remove the comma after the last item.'],
  CloseBraceExpected: ['A "}" is missing.', 'Close the object. The file may be cut short.'],
  CloseBracketExpected: ['A "]" is missing.', 'Close the list. The file may be cut short.'],
  UnexpectedEndOfString: ['This text is never closed.', 'End it with a double quote on the same line.'],
  InvalidEscapeCharacter: ['This text has a lone backslash.', 'Write it twice.'],
  InvalidCharacter: ['This text holds a tab or a control character.', 'Use a space.'],
  InvalidCommentToken: ['JSON has no comments.', 'Move the remark to "notes".'],
  EndOfFileExpected: ['Something follows the model.', 'Remove it.'],
}
const OTHER_FAULT = [
  'JSON cannot hold this.',
  'Put text and formulas in straight double quotes, write numbers like 0.5, and use plain spaces.',
] as const

/** Every value but the first follows one of these marks. Those within text count too, which is quicker. */
function requireFewValues(text: string): void {
  let count = 0
  for (const mark of ',[{')
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
      if (++count <= LIMITS.file.values) continue
      const cause = `The file holds over ${withCommas(LIMITS.file.values)} values.`
      refuse([], cause, 'Check that it is a model, or group the smallest firms.')
    }
}

/**
 * Strict JSON, with a fault named by line and column. A repeated key is refused, since one value would be lost.
 * `screen` may refuse the value ahead of that slower search.
 */
export function parseJson(text: string, screen?: (value: unknown) => void): unknown {
  if (text.trim() === '') refuse([], 'The file is empty.', 'Choose a model file.')
  requireFewValues(text)
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    refuseFault(text)
    throw error
  }
  screen?.(value)
  refuseFault(text)
  return value
}

function refuseFault(text: string): void {
  const fail = (line: number, column: number, length: number, cause: string, remedy: string): never => {
    const start = Math.min(column, EXCERPT)
    const shown = (text.split(/\r\n?|\n/, line + 1)[line] ?? '').slice(column - start, column + EXCERPT)
    const excerpt = { text: shown.replace(/\p{Cc}/gu, ' '), start, end: start + Math.min(length, EXCERPT) }
    throw new InputError([
      { path: [], place: `line ${line + 1}, column ${column + 1}`, cause, remedy, excerpt },
    ])
  }
  const open: Set<string>[] = []
  const begin = (_offset: number, length: number, line: number, column: number): void => {
    if (open.push(new Set()) > DEEPEST)
      fail(line, column, length, 'No model is nested so deep.', 'Check the file.')
  }
  const end = (): void => void open.pop()
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(key, _offset, length, line, column) {
        const keys = open[open.length - 1]
        if (keys.has(key))
          fail(line, column, length, `The key "${key}" appears twice.`, 'Keep one of the two.')
        keys.add(key)
      },
      onError(code, _offset, length, line, column) {
        const [cause, remedy] = FAULTS[printParseErrorCode(code)] ?? OTHER_FAULT
        fail(line, column, length, `The file is not valid JSON. ${cause}`, remedy)
      },
    },
    { disallowComments: true },
  )
}
