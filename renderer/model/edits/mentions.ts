/** How a price mentions another market's total, Q[Name], and a demand another product's price, p[Name]. These work on the text, so a half-typed formula keeps its form. */

const MENTION = /(?:Q|\bp)\s*\[([^\]]*)\]/g
/** A whole term such as " - d*Q[Tea]". */
const TERM = /(?<=[\p{L}\d_)\]]) [-+] (?:[\p{L}\d_.]+\*)?Q\[([^\]]*)\](?=$| [-+] |\))/gu

export const marketsIn = (formula: string) => Array.from(formula.matchAll(MENTION), ([, name]) => name.trim())

export function withMarketsRenamed(formula: string, renamed: ReadonlyMap<string, string>): string {
  return formula.replace(MENTION, (mention, name: string) => {
    const now = renamed.get(name.trim())
    return now === undefined ? mention : `${mention[0]}[${now}]`
  })
}

/** The formula when nothing is sold in these markets. */
export function withoutMarkets(formula: string, gone: ReadonlySet<string>): string {
  return formula
    .replace(TERM, (term, name: string) => (gone.has(name.trim()) ? '' : term))
    .replace(MENTION, (mention, name: string, at: number, text: string) => {
      if (!gone.has(name.trim())) return mention
      // 2Q[Tea] must not become 20.
      return /[\p{L}\d_.)\]]\s*$/u.test(text.slice(0, at)) ? '*0' : '0'
    })
}
