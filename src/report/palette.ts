/** Okabe and Ito's colours, which colour-blind readers can tell apart. Olive and grey stand in for their yellow and black. */
const PALETTE = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9', '#a6a12b', '#8a8f99']

export const PALETTE_SIZE = PALETTE.length

/** A firm's colour everywhere, by its row. */
export const colourOf = (row: number) => PALETTE[row % PALETTE_SIZE]

/** For many firms together. */
export const NOBODY = '#a3a9b5'

/** Null stands for many rows together. */
export const colourOfRows = (row: number | null) => (row === null ? NOBODY : colourOf(row))

/** Apart from the firms' colours, and from each other in lightness too. */
export const SURPLUS_COLOURS = {
  consumers: '#9c8fe8',
  firms: '#1f8a80',
  government: '#c9a27a',
  cost: '#c2410c',
  lost: '#c5cad3',
}
