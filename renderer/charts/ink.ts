export const INKS = {
  light: { text: '#1b2130', muted: '#5c6577', grid: '#eceef2', paper: '#ffffff' },
  dark: { text: '#e6e9ef', muted: '#9ba4b5', grid: '#2a303a', paper: '#1c2027' },
}

export type Ink = typeof INKS.light

export const FONT = { family: "'Inter Variable', system-ui, sans-serif", size: 11.5 }

export const translucent = (colour: string, opacity: number) =>
  colour +
  Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0')
