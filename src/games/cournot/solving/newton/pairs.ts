/** Amounts that may not be negative, each with the multiplier that holds it there. Their products go to zero. */
export class Pairs {
  readonly amount: Float64Array
  readonly multiplier: Float64Array
  /** Of the amounts, in the Newton step. */
  readonly change: Float64Array

  constructor(amount: Float64Array, product: number) {
    this.amount = amount
    this.multiplier = amount.map((value) => (value > 0 && value < Infinity ? product / value : 0))
    this.change = new Float64Array(amount.length)
  }

  /** A pair with no multiplier stands for no bound, or for an amount that cannot move. */
  private isLive(i: number): boolean {
    return this.multiplier[i] > 0
  }

  /** With the product held at `target`, the multiplier is push − stiffness × change. */
  push(i: number, target: number): number {
    return this.isLive(i) ? target / this.amount[i] : 0
  }

  stiffness(i: number): number {
    return this.isLive(i) ? this.multiplier[i] / this.amount[i] : 0
  }

  /** The sum of the products, and how many there are. */
  products(): [number, number] {
    let [sum, count] = [0, 0]
    for (let i = 0; i < this.amount.length; i++) {
      if (!this.isLive(i)) continue
      sum += this.amount[i] * this.multiplier[i]
      count++
    }
    return [sum, count]
  }

  /** The longest step that leaves no amount negative. */
  longestStep(): number {
    let shrinkage = 0
    for (let i = 0; i < this.amount.length; i++) {
      if (this.isLive(i)) shrinkage = Math.max(shrinkage, -this.change[i] / this.amount[i])
    }
    return 1 / shrinkage
  }

  /** Each multiplier takes as much of its own step as leaves it the share `kept` of what it was. */
  advance(length: number, target: number, kept: number): void {
    for (let i = 0; i < this.amount.length; i++) {
      if (!this.isLive(i)) continue
      const multiplier = this.multiplier[i]
      const wanted = this.push(i, target) - this.stiffness(i) * this.change[i]
      this.multiplier[i] = Math.max(multiplier + length * (wanted - multiplier), kept * multiplier)
      this.amount[i] += length * this.change[i]
    }
  }
}
