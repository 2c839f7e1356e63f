import { Chart } from 'chart.js'
import { inchesOf, pixelsOf, type FigureSize } from '../export/figure.ts'
import { withResolution } from '../export/resolution.ts'
import { configuration, decorations, INKS } from './configuration.ts'
import type { Plot } from '../../src/report/plot.ts'
import { recordAsSvg } from './svg-context.ts'

/** So that type has the same size on paper, about 8 points, in a figure of any size and resolution. */
const CHART_UNITS_PER_INCH = 100

function blankCanvas(size: FigureSize) {
  const { width, height } = inchesOf(size)
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(width * CHART_UNITS_PER_INCH),
    height: Math.ceil(height * CHART_UNITS_PER_INCH),
  })
  const context = canvas.getContext('2d')
  if (!context) throw new Error('The chart could not be drawn. Try a smaller size or resolution.')
  return context
}

/** Draws the plot afresh, on white, whatever the window's size and theme. `read` takes the picture before it is cleared. */
function draw<Picture>(
  context: CanvasRenderingContext2D,
  plot: Plot,
  devicePixelRatio: number,
  read: () => Picture,
): Picture {
  const figure = configuration(plot, INKS.print, 'figure')
  const chart = new Chart(context, {
    ...figure,
    // With `segment`, lines are drawn on the context itself and not through a Path2D, which cannot be read.
    options: { ...figure.options, devicePixelRatio, datasets: { line: { segment: {} } } },
    plugins: [decorations(() => ({ plot, ink: INKS.print }))],
  })
  try {
    return read()
  } finally {
    chart.destroy()
  }
}

export async function pngOf(plot: Plot, size: FigureSize): Promise<Uint8Array<ArrayBuffer>> {
  const drawn = blankCanvas(size)
  const { width, height } = pixelsOf(size)
  // A chart is a whole number of its own units wide, which may pass the size by a few pixels of margin.
  const page = new OffscreenCanvas(width, height)
  draw(drawn, plot, size.dotsPerInch / CHART_UNITS_PER_INCH, () => {
    const context = page.getContext('2d')
    if (!context) return
    context.fillStyle = INKS.print.paper
    context.fillRect(0, 0, width, height)
    context.drawImage(drawn.canvas, 0, 0)
  })
  const image = await page.convertToBlob({ type: 'image/png' })
  return withResolution(new Uint8Array(await image.arrayBuffer()), size.dotsPerInch)
}

export function svgOf(plot: Plot, size: FigureSize): SVGElement {
  const context = blankCanvas(size)
  const recording = recordAsSvg(context, context.canvas.width, context.canvas.height)
  const svg = draw(context, plot, 1, () => recording.cloneNode(true) as SVGElement)
  for (const side of ['width', 'height'] as const) svg.setAttribute(side, `${size[side]}${size.unit}`)
  return svg
}
