import { InputError } from '../../src/input/mistake.ts'
import { readFirms } from '../../src/tables/read/firms.ts'
import { LIMITS } from '../../src/input/limits.ts'
import { sheetXml, workbook } from '../tables/read/workbooks.ts'

const MODEL = { cost: 'c*q', kind: 'market', markets: [], firms: [] }

const rows = (count) => [
  ['name', 'owner', 'c', 'capacity'],
  ...Array.from({ length: count }, (_, r) => [`F${r}`, `O${r % 50}`, 10.5 + r, 100]),
]
const csv = (count) => rows(count).join('\n')
const filled = (text) => `name,c\n${text.repeat((LIMITS.table.bytes - 10) / text.length)}`

const CASES = {
  'CSV of 100,000 firms': () => csv(100_000),
  'xlsx of 100,000 firms': () => workbook({ Firms: sheetXml(rows(100_000)) }),
  'CSV past the limit of rows': () => csv(300_000),
  'xlsx past the limit of rows': () => workbook({ Firms: sheetXml(rows(210_000)) }),
  'xlsx past the unpacked size': () => workbook({ Firms: ' '.repeat(LIMITS.table.unpackedBytes + 1) }),
  'xlsx with a false size': () =>
    workbook({ Firms: ' '.repeat(1e8) }, { declared: { 'xl/0.xml': LIMITS.table.unpackedBytes - 1e4 } }),
  '16 MB of line ends': () => filled('\n'),
  '16 MB of commas': () => filled(','),
  '16 MB of quotes': () => filled('"'),
  '16 MB of spaces': () => filled(' '),
  '16 MB of quoted cells': () => filled('"a",'),
  '16 MB of empty rows': () => filled(',,,,,,,,,,\n'),
  '16 MB of long names': () => filled(`${'é '.repeat(3000)}, 1\n`).slice(0, 9e6),
}

console.log('Target: a refusal within 1 s.')
for (const [name, make] of Object.entries(CASES)) {
  const source = Buffer.from(make())
  const start = process.cpuUsage()
  let outcome
  try {
    const { firms, mistakes } = readFirms(source, MODEL)
    outcome = mistakes.at(0)?.cause ?? `${firms} firms`
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    outcome = error.mistakes[0].cause
  }
  const { user, system } = process.cpuUsage(start)
  console.log(`${name.padEnd(30)} ${((user + system) / 1e6).toFixed(2)} s of CPU  ${outcome.slice(0, 60)}`)
}
console.log(
  `Peak memory, with the making of the cases: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
)
