/** A price is higher only beyond this share of the old one, which is well above the solver's error. */
const SAME_PRICE = 1e-10
const PRECISION = 1e-9
/** Past so many, prices are taken to jump, and the search bisects. */
const MOST_SECANTS = 10
/** Prices need not fall steadily as the saving grows, so the search steps up from 0 before it narrows. */
const STEPS = [0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99, 1]

type Prices = (number | null)[]

/** The saving, or else why there is none. */
export type Compensation =
  | { saving: number }
  | { saving: null; reason: 'too-large' }
  | { saving: null; reason: 'unverified'; at: number }

/** The least saving at which no price is higher than before. `pricesAt` gives null without a verified equilibrium. */
export async function compensatingSaving(
  before: Prices,
  pricesAt: (saving: number) => Promise<Prices | null>,
): Promise<Compensation> {
  const excessOf = (prices: Prices) =>
    prices.reduce((most: number, price, m) => {
      const old = before[m]
      return old === null
        ? most
        : Math.max(most, ((price ?? Infinity) - old) / (Math.abs(old) || 1e-300) - SAME_PRICE)
    }, -Infinity)
  let [tooSmall, enough] = [{ saving: 0, excess: NaN }, Infinity]
  let smaller = tooSmall
  let [step, secants] = [0, 0]

  /** Where the line through the last two savings that were too small meets zero, or else the middle. */
  function between(): number {
    const [from, width] = [tooSmall.saving, enough - tooSmall.saving]
    const guess = from + (tooSmall.excess * (from - smaller.saving)) / (smaller.excess - tooSmall.excess)
    if (secants++ >= MOST_SECANTS || !(guess >= from && guess <= enough + width)) return from + width / 2
    return Math.min(Math.max(guess, from + 0.9 * PRECISION), enough - Math.max(0.9 * PRECISION, width / 100))
  }

  while (enough - tooSmall.saving > PRECISION) {
    const saving = enough < Infinity ? between() : STEPS.at(step++)
    if (saving === undefined) return { saving: null, reason: 'too-large' }
    const prices = await pricesAt(saving)
    if (!prices) return { saving: null, reason: 'unverified', at: saving }
    const excess = excessOf(prices)
    if (excess > 0) [smaller, tooSmall] = [tooSmall, { saving, excess }]
    else enough = saving
  }
  return { saving: enough }
}
