/** A value y at iteration x. Null where there is none, or it is not finite. */
export interface SeriesPoint {
  x: number
  y: number | null
}

/**
 * Thins a stream of values to at most `maxPoints` (4 or more), keeping both ends and the lowest and highest of
 * each stretch between them, so that no spike is lost. A stream that fits is kept whole.
 */
export class Thinner {
  readonly points: SeriesPoint[] = []
  readonly #first: number
  readonly #last: number
  readonly #stretch: number
  #low = Infinity
  #high = -Infinity
  #lowAt = 0
  #highAt = 0
  #seen = 0

  constructor(first: number, last: number, maxPoints: number) {
    this.#first = first
    this.#last = last
    const count = last - first + 1
    const stretches = Math.max(1, Math.floor((maxPoints - 2) / 2))
    this.#stretch = count <= maxPoints ? 1 : Math.ceil((count - 2) / stretches)
  }

  /** Takes each iteration from first to last, in order. */
  add(x: number, y: number): void {
    if (Number.isFinite(y)) {
      if (y < this.#low) {
        this.#low = y
        this.#lowAt = x
      }
      if (y > this.#high) {
        this.#high = y
        this.#highAt = x
      }
    }
    if (++this.#seen === this.#stretch || x === this.#first || x >= this.#last - 1) this.#endStretch(x)
  }

  #endStretch(x: number): void {
    const low = { x: this.#lowAt, y: this.#low }
    const high = { x: this.#highAt, y: this.#high }
    if (low.y === Infinity) this.points.push({ x, y: null })
    else if (low.x === high.x) this.points.push(low)
    else this.points.push(...(low.x < high.x ? [low, high] : [high, low]))
    this.#low = Infinity
    this.#high = -Infinity
    this.#seen = 0
  }
}
