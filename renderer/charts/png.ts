import { Chart } from 'chart.js'
import { pixelsOf, type FigureSize } from '../export/figure.ts'
import { withResolution } from '../export/resolution.ts'
import { configuration, decorations, INKS } from './configuration.ts'
import type { Plot } from './plot.ts'

/** So that type has the same size on paper, about 8 points, in a figure of any size and resolution. */
const CHART_UNITS_PER_INCH = 100

/** Draws the plot afresh, on white, whatever the window's size and theme. */
export async function pngOf(plot: Plot, size: FigureSize): Promise<Uint8Array<ArrayBuffer>> {
  const pixels = pixelsOf(size)
  const devicePixelRatio = size.dotsPerInch / CHART_UNITS_PER_INCH
  const drawn = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(pixels.width / devicePixelRatio),
    height: Math.ceil(pixels.height / devicePixelRatio),
  })
  const figure = configuration(plot, INKS.light, 'figure')
  const chart = new Chart(drawn, {
    ...figure,
    options: { ...figure.options, devicePixelRatio },
    plugins: [decorations(() => ({ plot, ink: INKS.light }))],
  })
  // A chart is a whole number of its own units wide, which may pass the size by a few pixels of margin.
  const page = new OffscreenCanvas(pixels.width, pixels.height)
  const context = page.getContext('2d')
  if (context) {
    context.fillStyle = INKS.light.paper
    context.fillRect(0, 0, page.width, page.height)
    context.drawImage(drawn, 0, 0)
  }
  chart.destroy()
  if (!context) throw new Error('The chart could not be drawn. Try a smaller size or resolution.')
  const image = await page.convertToBlob({ type: 'image/png' })
  return withResolution(new Uint8Array(await image.arrayBuffer()), size.dotsPerInch)
}
