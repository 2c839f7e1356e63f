export interface FigureSize {
  width: number
  height: number
  unit: 'in' | 'cm'
  dotsPerInch: number
}

export const DEFAULT_FIGURE: FigureSize = { width: 6.4, height: 4, unit: 'in', dotsPerInch: 300 }
export const UNITS_PER_INCH = { in: 1, cm: 2.54 }

/** Below this, the titles and the legend leave no room for the data. */
const LEAST_INCHES = 2
const LEAST_DOTS_PER_INCH = 50
/** Within what a canvas can hold. */
const MOST_PIXELS = 10_000

export const inchesOf = ({ width, height, unit }: FigureSize) => ({
  width: width / UNITS_PER_INCH[unit],
  height: height / UNITS_PER_INCH[unit],
})

export function pixelsOf(size: FigureSize) {
  const { width, height } = inchesOf(size)
  return { width: Math.round(width * size.dotsPerInch), height: Math.round(height * size.dotsPerInch) }
}

/** Why no figure of this size can be drawn, if none can. */
export function objectionTo(size: FigureSize): string | undefined {
  const { width, height, unit, dotsPerInch } = size
  const least = Math.floor(LEAST_INCHES * UNITS_PER_INCH[unit])
  if (!(width >= least && height >= least)) return `Enter a width and a height of ${least} ${unit} or more.`
  if (!(dotsPerInch >= LEAST_DOTS_PER_INCH))
    return `Enter a resolution of ${LEAST_DOTS_PER_INCH} dpi or more.`
  return Object.values(pixelsOf(size)).some((pixels) => pixels > MOST_PIXELS)
    ? 'A side would pass 10,000 pixels. Lower the size or the resolution.'
    : undefined
}
