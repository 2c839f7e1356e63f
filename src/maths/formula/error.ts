/** A fault at the characters from `start` up to `end` of a formula. The message is its cause. */
export class FormulaError extends Error {
  override readonly name = 'FormulaError'
  readonly start: number
  readonly end: number
  readonly remedy: string

  constructor(place: { start: number; end: number }, cause: string, remedy: string) {
    super(cause)
    this.start = place.start
    this.end = place.end
    this.remedy = remedy
  }
}
