const SCREEN_FONT = "'Inter Variable', system-ui, sans-serif"

export const INKS = {
  light: { text: '#1b2130', muted: '#5c6577', grid: '#eceef2', paper: '#ffffff', font: SCREEN_FONT },
  dark: { text: '#e6e9ef', muted: '#9ba4b5', grid: '#2a303a', paper: '#1c2027', font: SCREEN_FONT },
  // An SVG names its font and does not carry it, so this is one that every system has or stands in for.
  print: {
    text: '#000000',
    muted: '#333333',
    grid: '#e8e8e8',
    paper: '#ffffff',
    font: 'Arial, Helvetica, sans-serif',
  },
}

export type Ink = typeof INKS.light

export const FONT_SIZE = 11.5

export const translucent = (colour: string, opacity: number) =>
  colour +
  Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0')
