/** What an economist may type, and the word that the manual uses for it. */
const SYNONYMS: [RegExp, string][] = [
  [/comparative statics?|sensitivity( analysis)?|what.if|scenarios?/g, 'sweep'],
  [/best.respons\w*/g, 'best repl'],
  [/reaction functions?/g, 'reaction curve'],
  [/stackelberg/g, 'leader'],
  [/collusion|collusive/g, 'cartel'],
  [/herfindahl\S*|concentration/g, 'hhi'],
  [/acquisitions?|takeovers?|antitrust/g, 'merger'],
  [/excess burden|dwl/g, 'deadweight'],
  [/incidence/g, 'pass-through'],
  [/graphs?|plots?/g, 'chart'],
  [/iz(?=e|ation|ing)/g, 'is'],
]

/** Without a plural's ending, so that "taxes" finds "tax". */
const stemsOf = (text: string) =>
  text
    .split(/\s+/)
    .filter(Boolean)
    .map((word) => word.replace(/(?<=\p{L}{3})(ies|es|s|y)$/u, ''))

const count = (text: string, stem: string) => text.split(stem).length - 1

/** How well a text answers: 0 unless it has every word, and most for words in its headings. */
function scoreOf(text: string, stems: string[]): number {
  const lower = text.toLowerCase()
  if (!stems.every((stem) => lower.includes(stem))) return 0
  const [title = '', ...headings] = lower.match(/^#+ .*/gm) ?? []
  const weight = (stem: string) =>
    100 * count(title, stem) + 20 * count(headings.join(), stem) + count(lower, stem)
  return Math.min(...stems.map(weight))
}

/** The pages that answer, best first, each with the heading of the section that answers best. */
export function searchPages<Page extends { text: string }>(
  pages: Page[],
  typed: string,
): (Page & { section?: string })[] {
  const query = typed.trim().toLowerCase()
  if (!query) return pages
  const translated = SYNONYMS.reduce((text, [words, ours]) => text.replace(words, ours), query)
  const score = (text: string) => Math.max(scoreOf(text, stemsOf(query)), scoreOf(text, stemsOf(translated)))
  const best = <Item>(items: Item[], textOf: (item: Item) => string) =>
    items
      .map((item) => ({ item, score: score(textOf(item)) }))
      .filter((scored) => scored.score > 0)
      .sort((a, b) => b.score - a.score)
      .map(({ item }) => item)
  return best(pages, ({ text }) => text).map((page) => ({
    ...page,
    section: /^##+ (.*)/.exec(best(page.text.split(/^(?=##+ )/m), String).at(0) ?? '')?.[1],
  }))
}
