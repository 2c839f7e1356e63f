import { Parser } from 'saxen'
import { decodeText } from '../../../input/text.ts'
import { refuseDamaged } from './zip.ts'

export type Attributes = Partial<Record<string, string>>

interface Visitor {
  open?: (tag: string, attributes: () => Attributes) => void
  text?: (text: string) => void
  close?: (tag: string) => void
}

const withoutPrefix = (name: string) => name.slice(name.indexOf(':') + 1)

/** Streams through a part of a workbook, if it has that part. Names come without their namespaces. */
export function visitXml(part: Uint8Array | undefined, { open, text, close }: Visitor): void {
  if (!part) return
  const parser = new Parser()
  parser.on('openTag', (tag, written, decode) =>
    open?.(withoutPrefix(tag), () => {
      const attributes: Attributes = {}
      const found = written() || {}
      for (const key in found) attributes[withoutPrefix(key)] = decode(found[key])
      return attributes
    }),
  )
  parser.on('text', (written, decode) => text?.(decode(written)))
  parser.on('cdata', (written) => text?.(written))
  parser.on('closeTag', (tag) => close?.(withoutPrefix(tag)))
  parser.on('error', refuseDamaged)
  parser.parse(decodeText(part))
}

/** The attributes of every element with this tag. */
export function elementsOf(part: Uint8Array | undefined, wanted: string): Attributes[] {
  const found: Attributes[] = []
  visitXml(part, {
    open(tag, attributes) {
      if (tag === wanted) found.push(attributes())
    },
  })
  return found
}
