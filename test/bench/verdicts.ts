// Holds the verdict and the uniqueness of random markets against brute force: node test/bench/verdicts.ts [COUNT] [FAMILY]
import { FAMILIES } from '../studies/equilibria/applied-markets.ts'
import { auditApplied, auditSingle } from '../studies/equilibria/audit.ts'

const SINGLE = 'Single plants'
const count = Number(process.argv[2] ?? 20_000)
const families = [SINGLE, ...Object.keys(FAMILIES)]

for (const family of families.filter((name) => name.startsWith(process.argv[3] ?? ''))) {
  // Each applied family is a twentieth, and the rest are single plants.
  const size = (count * (family === SINGLE ? 21 - families.length : 1)) / 20
  const counts: Record<string, number> = {}
  const seconds = []
  for (let seed = 0; seed < size; seed++) {
    const { result, isFalse, isFalselyUnique } = await (family === SINGLE
      ? auditSingle(seed)
      : auditApplied(family, seed))
    const labels = [
      result.uniqueness ?? result.verdict,
      isFalse && 'FALSE VERDICT',
      isFalselyUnique && 'FALSELY UNIQUE',
    ]
    for (const label of labels.filter(Boolean)) counts[label] = (counts[label] ?? 0) + 1
    if (isFalse || isFalselyUnique) process.exitCode = 1
    if (isFalse || isFalselyUnique || result.verdict === 'unproven')
      console.log(`  ${family} ${seed}: ${labels.filter(Boolean)}. ${result.explanation}`)
    seconds.push(result.seconds.solve + result.seconds.verify)
  }
  seconds.sort((a, b) => a - b)
  const [median, slowest] = [seconds[seconds.length >> 1], seconds.at(-1)].map((time) =>
    Math.round(1000 * time),
  )
  console.log(
    `${family}: ${size} markets, ${JSON.stringify(counts)}; median ${median} ms, slowest ${slowest} ms`,
  )
}
