import { Chart } from 'chart.js'
import { configuration, decorations, INKS } from './configuration.ts'
import type { Plot } from './plot.ts'

/** 1920 × 1200 pixels: 6.4 inches wide at 300 dots an inch. */
const FIGURE = { width: 640, height: 400, devicePixelRatio: 3 }

/** Draws the plot afresh, on white and at a fixed size, whatever the window's size and theme. */
export async function pngOf(plot: Plot): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, devicePixelRatio } = FIGURE
  const canvas = Object.assign(document.createElement('canvas'), { width, height })
  const figure = configuration(plot, INKS.light, 'figure')
  const chart = new Chart(canvas, {
    ...figure,
    options: { ...figure.options, devicePixelRatio },
    plugins: [decorations(() => ({ plot, ink: INKS.light }))],
  })
  const image = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, 'image/png'))
  chart.destroy()
  if (!image) throw new Error('The chart could not be drawn.')
  return new Uint8Array(await image.arrayBuffer())
}
