import { crc32, deflateRawSync } from 'node:zlib'

/** A zip file. `declared` gives a part a false size. */
export function zip(parts, { stored = false, declared = {} } = {}) {
  const [bodies, directory] = [[], []]
  let offset = 0
  for (const [path, text] of Object.entries(parts)) {
    const [name, plain] = [Buffer.from(path), Buffer.from(text)]
    const packed = stored ? plain : deflateRawSync(plain)
    const common = Buffer.alloc(26)
    common.writeUInt16LE(20, 0)
    common.writeUInt16LE(stored ? 0 : 8, 4)
    common.writeUInt32LE(crc32(plain), 10)
    common.writeUInt32LE(packed.length, 14)
    common.writeUInt32LE(declared[path] ?? plain.length, 18)
    common.writeUInt16LE(name.length, 22)
    const tail = Buffer.alloc(14)
    tail.writeUInt32LE(offset, 10)
    bodies.push(Buffer.from('PK\x03\x04'), common, name, packed)
    directory.push(Buffer.from('PK\x01\x02\x14\x00'), common, tail, name)
    offset += 30 + name.length + packed.length
  }
  const end = Buffer.alloc(22)
  end.write('PK\x05\x06')
  for (const at of [8, 10]) end.writeUInt16LE(Object.keys(parts).length, at)
  end.writeUInt32LE(Buffer.concat(directory).length, 12)
  end.writeUInt32LE(offset, 16)
  return Buffer.concat([...bodies, ...directory, end])
}

/** A cell is a number, text, or its own XML from the attributes on. */
function cellXml(cell, address) {
  if (cell === null) return ''
  if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`
  if (cell.xml) return `<c r="${address}" ${cell.xml}</c>`
  return `<c r="${address}" t="inlineStr"><is><t>${cell}</t></is></c>`
}

export function sheetXml(rows, after = '') {
  const rowXml = (cells, r) =>
    `<row r="${r + 1}">${cells.map((cell, c) => cellXml(cell, `${'ABCDEFGH'[c]}${r + 1}`)).join('')}</row>`
  return `<?xml version="1.0"?><worksheet><sheetData>${rows.map(rowXml).join('')}</sheetData>${after}</worksheet>`
}

export const percent = (value) => ({ xml: `s="1"><v>${value}</v>` })
export const date = (serial) => ({ xml: `s="2"><v>${serial}</v>` })

/** A workbook from each sheet's name and XML. One whose name starts with a dot is hidden. */
export function workbook(sheets, options) {
  const names = Object.keys(sheets)
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="x/${kind}" Target="${target}"/>`
  const entry = (name, i) =>
    `<x:sheet name="${name}" r:id="s${i}" ${name[0] === '.' ? 'state="hidden"' : ''}/>`
  const links = names.map((_, i) => link(`s${i}`, 'worksheet', `/xl/${i}.xml`))
  return zip(
    {
      'xl/workbook.xml': `<x:workbook><x:sheets>${names.map(entry).join('')}</x:sheets></x:workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}${link('t', 'styles', 'styles.xml')}</Relationships>`,
      'xl/styles.xml':
        '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\\-mmm"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="9"/><xf numFmtId="164"/></cellXfs></styleSheet>',
      ...Object.fromEntries(names.map((name, i) => [`xl/${i}.xml`, sheets[name]])),
    },
    options,
  )
}
