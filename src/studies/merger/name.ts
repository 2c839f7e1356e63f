import { formatBriefly } from '../../report/numbers.ts'
import type { Deal } from './deal.ts'

/** For the history: "Alder + Corran, 5% saved, Alder Quay sold". */
export function dealName(merged: string, { saving = 0, divest = [] }: Deal): string {
  const sales = divest.map(({ plant, buyer }) => `${plant} sold${buyer ? ` to ${buyer}` : ''}`)
  return [merged, ...(saving ? [`${formatBriefly(100 * saving)}% saved`] : []), ...sales].join(', ')
}
