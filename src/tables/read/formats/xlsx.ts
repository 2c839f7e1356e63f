import { posix } from 'node:path'
import { type Format, formatOf, type Worksheet } from './workbook.ts'
import { readWorksheet, unescapeText } from './worksheet.ts'
import { elementsOf, visitXml } from './xml.ts'
import { type Archive, refuseDamaged } from './zip.ts'

/** ECMA-376, part 1, section 18.8.30. */
function builtInFormat(id: number): Format {
  if (id === 9 || id === 10) return 'percent'
  const isDate =
    (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58 && id !== 48 && id !== 49)
  return isDate ? 'date' : 'plain'
}

function readFormats(part: Uint8Array | undefined): Format[] {
  const custom = new Map<string | undefined, Format>()
  const formats: Format[] = []
  let list = ''
  visitXml(part, {
    open(tag, attributes) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(tag)) list = tag
      if (tag === 'numFmt' && list === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes()
        custom.set(numFmtId, formatOf(formatCode))
      } else if (tag === 'xf' && list === 'cellXfs') {
        const { numFmtId } = attributes()
        formats.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)))
      }
    },
  })
  return formats
}

function readStrings(part: Uint8Array | undefined): string[] {
  const strings: string[] = []
  let [text, inText, inPronunciation] = ['', false, false]
  const mark = (tag: string, isOpen: boolean) => {
    if (tag === 't') inText = isOpen
    if (tag === 'rPh') inPronunciation = isOpen
    if (tag === 'si' && !isOpen) strings.push(unescapeText(text))
    if (tag === 'si') text = ''
  }
  visitXml(part, {
    open: (tag) => mark(tag, true),
    close: (tag) => mark(tag, false),
    text(more) {
      if (inText && !inPronunciation) text += more
    },
  })
  return strings
}

/** The parts to which a part refers. The package itself has the empty path. */
function linksOf(archive: Archive, path: string) {
  const folder = posix.dirname(path)
  const links = archive.read(posix.join(folder, '_rels', `${posix.basename(path)}.rels`))
  return elementsOf(links, 'Relationship').map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    kind: posix.basename(Type),
    path: Target.startsWith('/') ? Target.slice(1) : posix.join(folder, Target),
  }))
}

/**
 * The usual libraries will not do: they give `#REF!`, a formula without a value and a merged cell as empty,
 * and an empty capacity means no limit.
 */
export function xlsxSheets(archive: Archive): Worksheet[] {
  const path = linksOf(archive, '').find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml'
  const links = linksOf(archive, path)
  const paths = new Map(links.filter(({ kind }) => kind === 'worksheet').map((link) => [link.id, link.path]))
  const sheets = elementsOf(path.endsWith('.xml') ? archive.read(path) : undefined, 'sheet')
    .filter(({ id, state = 'visible' }) => paths.has(id) && state === 'visible')
    .map(({ id, name = '' }) => ({ name, path: paths.get(id) ?? '' }))
  const partOf = (kind: string) => archive.read(links.find((link) => link.kind === kind)?.path ?? '')
  const shared = { strings: readStrings(partOf('sharedStrings')), formats: readFormats(partOf('styles')) }
  return sheets.map(({ name, path: part }) => ({
    name,
    read: () => readWorksheet(archive.read(part) ?? refuseDamaged(), shared),
  }))
}
