import { deflateRawSync, gunzipSync } from 'node:zlib'
import { inMegabytes, LIMITS } from '../../../input/limits.ts'
import { refuseTable } from '../sheet.ts'

const END_OF_DIRECTORY = Buffer.from('PK\x05\x06', 'latin1')
const ZIP64_END_OF_DIRECTORY = Buffer.from('PK\x06\x06', 'latin1')
const DIRECTORY_ENTRY = 0x02014b50
const IN_ZIP64 = 0xffffffff
const GZIP_HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0])

interface Entry {
  isStored: boolean
  checksum: number
  size: number
  packedSize: number
  offset: number
}

export function refuseDamaged(): never {
  refuseTable('', 'The workbook is damaged or cut short.', 'Open it in a spreadsheet, and save it again.')
}

/** Reading past the end throws, and so does zlib on a wrong checksum or size. */
function unlessDamaged<T>(read: () => T): T {
  try {
    return read()
  } catch {
    refuseDamaged()
  }
}

/** A zip file, of which only the parts that are asked for are unpacked, and no more than the limit in all. */
export class Archive {
  readonly #bytes: Buffer
  readonly #entries: Map<string, Entry>
  #unpacked = 0

  constructor(bytes: Uint8Array) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
    this.#entries = unlessDamaged(() => readDirectory(this.#bytes))
  }

  read(path: string): Buffer | undefined {
    const entry = this.#entries.get(path.toLowerCase())
    if (!entry) return undefined
    this.#unpacked += entry.size
    if (this.#unpacked > LIMITS.table.unpackedBytes) {
      const cause = `The workbook unpacks to over ${inMegabytes(LIMITS.table.unpackedBytes)}.`
      refuseTable('', cause, 'Copy the table of firms into a workbook of its own.')
    }
    return unlessDamaged(() => unpack(this.#bytes, entry))
  }
}

/** The offsets are those of PKWARE's APPNOTE.TXT, sections 4.3 and 4.5.3. */
function readDirectory(bytes: Buffer): Map<string, Entry> {
  const entries = new Map<string, Entry>()
  let at = bytes.readUInt32LE(bytes.lastIndexOf(END_OF_DIRECTORY) + 16)
  if (at === IN_ZIP64) at = bytes.readUInt32LE(bytes.lastIndexOf(ZIP64_END_OF_DIRECTORY) + 48)
  do {
    if (bytes.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new RangeError()
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((i) => bytes.readUInt16LE(at + i))
    let wide = at + 46 + nameLength
    const name = bytes.toString('utf8', at + 46, wide)
    const end = wide + extraLength
    while (wide < end && bytes.readUInt16LE(wide) !== 1) wide += 4 + bytes.readUInt16LE(wide + 2)
    const [size, packedSize, offset] = [24, 20, 42].map((i) => {
      const narrow = bytes.readUInt32LE(at + i)
      return narrow === IN_ZIP64 ? Number(bytes.readBigUInt64LE((wide += 8) - 4)) : narrow
    })
    const [isStored, checksum] = [bytes.readUInt16LE(at + 10) === 0, bytes.readUInt32LE(at + 16)]
    entries.set(name.replaceAll('\\', '/').toLowerCase(), { isStored, checksum, size, packedSize, offset })
    at = end + commentLength
  } while (bytes.readUInt32LE(at) === DIRECTORY_ENTRY)
  return entries
}

/** Dressed as gzip, so that zlib checks the checksum, and stops at the size that the entry declares. */
function unpack(bytes: Buffer, { isStored, checksum, size, packedSize, offset }: Entry): Buffer {
  const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28)
  const packed = bytes.subarray(start, start + packedSize)
  const trailer = Buffer.alloc(8)
  trailer.writeUInt32LE(checksum, 0)
  trailer.writeUInt32LE(size, 4)
  const body = isStored ? deflateRawSync(packed, { level: 0 }) : packed
  return gunzipSync(Buffer.concat([GZIP_HEADER, body, trailer]), { maxOutputLength: size + 1 })
}
