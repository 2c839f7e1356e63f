const SIGNATURE_BYTES = 8
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12
const METRES_PER_INCH = 0.0254

function crc32(bytes: Uint8Array): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0)
  }
  return ~crc >>> 0
}

/** Pixels a metre, across and down. */
function resolutionChunk(dotsPerInch: number): Uint8Array {
  const chunk = new Uint8Array(FRAME_BYTES + 9)
  const view = new DataView(chunk.buffer)
  view.setUint32(0, 9)
  chunk.set(new TextEncoder().encode('pHYs'), 4)
  for (const offset of [8, 12]) view.setUint32(offset, Math.round(dotsPerInch / METRES_PER_INCH))
  view.setUint8(16, 1)
  view.setUint32(17, crc32(chunk.subarray(4, 17)))
  return chunk
}

/** Gives a PNG its pHYs chunk, from which Word and LaTeX take the size on paper. A canvas writes none. */
export function withResolution(png: Uint8Array, dotsPerInch: number): Uint8Array<ArrayBuffer> {
  const view = new DataView(png.buffer, png.byteOffset)
  const parts = [png.subarray(0, SIGNATURE_BYTES)]
  for (let start = SIGNATURE_BYTES; start < png.length;) {
    const chunk = png.subarray(start, (start += FRAME_BYTES + view.getUint32(start)))
    const type = String.fromCharCode(...chunk.subarray(4, 8))
    if (type !== 'pHYs') parts.push(chunk)
    if (type === 'IHDR') parts.push(resolutionChunk(dotsPerInch))
  }
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}
