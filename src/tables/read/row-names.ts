import { opensFootnote, withoutAnyMarks } from './footnotes.ts'
import { splitHeading } from './headings.ts'
import { withoutYears } from './units.ts'

/** What a row's name suggests. Only its figures can bear that out. */
export type Hint =
  /** "Total", "All firms", "Combined": no firm is called so, but for the oil company. */
  | 'total'
  /** "World", "System", "National": a total if it adds up. */
  | 'whole'
  /** "Acme total", "Total Energies" */
  | 'mentions total'
  /** "Cement industry", "Merged firm" */
  | 'mentions whole'
  | 'average'
  | 'statistic'
  /** "Max", "Minimum" */
  | 'extreme'
  /** "N", "Firms" */
  | 'count'
  /** "Of which exports" */
  | 'part'

const setOf = (list: string) => new Set(list.split(' '))
const either = (list: string) => new RegExp(`^(${list})$`, 'iu')

const TOTAL_WORDS =
  'total totals tot subtotal subtotals sum combined together overall aggregate altogether summe zwischensumme gesamt ' +
  'insgesamt zusammen totale totaal totalt somme ensemble suma razem итого всего 合計 合计 总计 小計'
const TOTAL = setOf(`${TOTAL_WORDS} all both market industry σ ∑ top`)
const MENTION = setOf(TOTAL_WORDS)
const WHOLE = setOf(
  'world worldwide global system national nationwide nation country region regional sector economy fleet ' +
    'portfolio grid network group consolidated merged parties whole entire big eu eea oecd opec uk us usa domestic ' +
    'cumulative welt monde',
)
const NO_FIRM_WORD = setOf('industry market world sector everyone everybody merged merging')
const FILLER = setOf(
  'grand sub of the for all above listed firms plants companies producers suppliers sellers brands products units ' +
    'generators players output production sales capacity supply volume quantity share shares size wide entity ' +
    'général two three four five six ten',
)
const AVERAGE = either(
  String.raw`((simple|(un|\w+[ -])?weighted|wtd|industry|market|overall|sector|system|world) )*(average|mean|median|avg|durchschnitt|mittelwert|moyenne|ø)( (firm|plant|output|price|cost|margin|share|size|of all|per \w+))*`,
)
const STATISTIC = either(
  String.raw`.*\b(hhi|herfindahl|gini|concentration|(number|no) of|elasticity)\b.*|(cr ?|c)([3-58]|10) ratio|cr ?\d{1,2}|` +
    String.raw`(number|no|count|#) (of )?(firms|plants|companies|producers|suppliers|products|brands)|count|` +
    String.raw`(standard|std|st) ?(dev|deviation|error)|stdev|variance|lerner index|` +
    String.raw`((market|unit) )?price|((peak|total|market|system) )?(demand|load)|(capacity )?utili[sz]ation( rate)?|` +
    String.raw`((annual|yoy) )?(growth( rate)?|change)|cagr|check( ?sum)?|(previous|prior|last) year|` +
    String.raw`(\w+ )?year|fy|(last )?updated|date|period|as (of|at)|currency|units|unit of \w+|memo( .*)?`,
)
const PART = /^[-–•( ]*(of which|o\/w|thereof|incl(\.|uding)|davon|darunter|dont)\b/i
const FRINGE = either(
  String.raw`((all|the|various|many|\d+) )*(others?|every(one|body) else|rest|remainder|remaining|residual|(competitive )?fringe|misc|miscellaneous|` +
    String.raw`small(er)?(?= )|minor(?= )|independents|price takers|sonstige|andere|übrige|autres|otros|otras|altri|overige|其他|その他)` +
    String.raw`( (\d+|of|the|all|small|smaller|minor|independent|domestic|foreign|local|regional|market|industry|world|field|` +
    String.raw`firms?|plants|companies|producers|suppliers|sellers|vendors|brands|products|players|competitors|manufacturers|` +
    String.raw`operators|providers|others|fringe|combined|together|total|\p{L}+(?<=ers|ors|ies)))*`,
)
const REMARK = /^([#(]|\/\/|(data )?(sources?|notes?|quelle|nb)\b)|^(\S+ ){5}/i

/** Without marks, years, a remark in brackets, punctuation and letter case. */
const plainly = (name: string) =>
  (
    splitHeading(withoutYears(withoutAnyMarks(name.slice(0, 200))))
      .name.toLowerCase()
      .match(/[\p{L}\p{N}#∑]+/gu) ?? []
  ).join(' ')

/** "Others", "Rest of market", "Competitive fringe": many small firms in one row. */
export const namesFringe = (name: string) => FRINGE.test(plainly(name))

export const namesOutsideGood = (name: string) =>
  /^(outside( goods?| options?)?|no purchase|not buying)$/.test(plainly(name))

export const isRemark = (text: string) => REMARK.test(text) || opensFootnote(text)

export const isSource = (text: string) => /^(data )?(sources?|notes?|quelle|nb)( \d)?:?$/i.test(text)

export function hintOf(name: string): Hint | null {
  if (PART.test(name)) return 'part'
  const plain = plainly(name)
  if (FRINGE.test(plain)) return null
  if (AVERAGE.test(plain)) return 'average'
  if (STATISTIC.test(plain)) return 'statistic'
  if (/^(max|min)(imum)?$|^(larg|small|high|low)est$/.test(plain)) return 'extreme'
  if (/^(n|firms|plants|companies|observations)$/.test(plain)) return 'count'
  // "Top 3" and "EU 27" are totals, but "System 2" is a plant.
  const words = plain.replace(/\b(top|big|eu|all) ?\d+\b/, '$1 the').split(' ')
  if (words.every((word) => TOTAL.has(word) || WHOLE.has(word) || FILLER.has(word))) {
    if (words.some((word) => TOTAL.has(word)) && plain !== 'top') return 'total'
    if (words.some((word) => WHOLE.has(word))) return 'whole'
  }
  const all = name
    .slice(0, 200)
    .toLowerCase()
    .split(/[^\p{L}]+/u)
  const mentions = all.some((word) => MENTION.has(word)) || /^(all|both) .*s$/.test(plain)
  return mentions && !/combined (cycle|heat)/.test(plain)
    ? 'mentions total'
    : all.some((word) => NO_FIRM_WORD.has(word))
      ? 'mentions whole'
      : null
}

/** What "Acme total" or "Sum of North" is the total of. */
export const subjectOf = (name: string) =>
  name
    .split(/[ ,:()]+/)
    .filter((word) => !MENTION.has(word.toLowerCase()) && !/^(sub-?\w*|of|for|all|both|[-–])$/i.test(word))
    .join(' ')
    .trim()

let places: Set<string> | undefined

/** Whether it is the English name of a country or a continent. */
export function namesPlace(name: string): boolean {
  if (!places) {
    const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' })
    const letters = Array.from({ length: 26 }, (_, i) => String.fromCharCode(65 + i))
    const countries = letters.flatMap((first) => letters.map((second) => first + second))
    places = new Set(countries.flatMap((code) => names.of(code) ?? []).map(plainly))
    for (const place of 'europe,asia,africa,oceania,north america,latin america,great britain'.split(','))
      places.add(place)
  }
  return places.has(plainly(name))
}
