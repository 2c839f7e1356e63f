/** A price is higher only beyond this share of the old one, which is well above the solver's error. */
const SAME_PRICE = 1e-10
const PRECISION = 1e-9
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
  const isHigher = (price: number | null, m: number) => {
    const old = before[m] ?? Infinity
    return (price ?? Infinity) > old + SAME_PRICE * Math.abs(old)
  }
  let [tooSmall, enough] = [0, Infinity]
  let step = 0
  while (enough - tooSmall > PRECISION) {
    const saving = enough < Infinity ? (tooSmall + enough) / 2 : STEPS.at(step++)
    if (saving === undefined) return { saving: null, reason: 'too-large' }
    const prices = await pricesAt(saving)
    if (!prices) return { saving: null, reason: 'unverified', at: saving }
    if (prices.some(isHigher)) tooSmall = saving
    else enough = saving
  }
  return { saving: enough }
}
