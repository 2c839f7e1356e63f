/** Only a proof gives `holds`, and only a witness `fails`. */
export type Status = 'holds' | 'fails' | 'not-refuted'

/** Of several conditions together. */
export function statusOfAll(statuses: readonly Status[]): Status {
  if (statuses.includes('fails')) return 'fails'
  return statuses.includes('not-refuted') ? 'not-refuted' : 'holds'
}
