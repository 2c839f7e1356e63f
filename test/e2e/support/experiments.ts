import { readFileSync } from 'node:fs'
import { crc32 } from 'node:zlib'
import { expect, type Locator } from '@playwright/test'
import type { Workbench } from './workbench.ts'

/** Chooses a parameter on one card of the sweep's panel, and types its figures. */
export async function vary(
  workbench: Workbench,
  row: number,
  label: string,
  figures: Record<string, number>,
) {
  const card = workbench.region(`Parameter ${row}`)
  await card.getByRole('combobox', { name: 'Parameter' }).selectOption({ label })
  for (const [name, value] of Object.entries(figures))
    await card.getByRole('spinbutton', { name, exact: true }).fill(String(value))
}

/** Opens the further exports of a card. */
export async function moreExports(workbench: Workbench, card: string): Promise<Locator> {
  await workbench.region(card).getByRole('button', { name: 'More exports' }).click()
  return workbench.page.getByRole('dialog')
}

/** The data of a PNG's chunks, by type. Each must have its right checksum. */
export function pngChunks(file: string): [string, Buffer][] {
  const png = readFileSync(file)
  const chunks: [string, Buffer][] = []
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const end = at + 8 + png.readUInt32BE(at)
    expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(at + 4, end)))
    chunks.push([png.toString('latin1', at + 4, at + 8), png.subarray(at + 8, end)])
  }
  return chunks
}
