// Audits the verdict on random price games, and prints the counts:
//   npx node test/games/bertrand/run-audit.ts [GAMES] [FIRST SEED] [SECONDS FOR EACH POINT]
import { auditGame } from './audit.ts'

const [games = 5000, first = 0, timeLimit] = process.argv.slice(2).map(Number)
const counts = {}
for (let seed = first; seed < first + games; seed++) {
  const began = performance.now()
  const { family, largest, results, faults } = await auditGame(seed, timeLimit)
  for (const row of [(counts[family] ??= {}), (counts.all ??= {})]) {
    const add = (key, count) => (row[key] = (row[key] ?? 0) + count)
    add('games', 1)
    for (const verdict of ['equilibrium', 'not-equilibrium', 'unproven'])
      add(`auto: ${verdict}`, Number(results[0].verdict === verdict))
    add('unique', Number(results[0].uniqueness === 'unique'))
    add('verdicts', results.length)
    add('unproven', results.filter(({ verdict }) => verdict === 'unproven').length)
    add('of those, cut short', results.filter(({ reason }) => reason?.includes('could finish')).length)
    add('false', faults.length)
  }
  for (const fault of faults) console.log(`FALSE ${fault}`)
  if ((seed - first) % 100 === 99) console.log(`So far: ${JSON.stringify(counts.all)}`)
  const [{ verdict, stop, explanation }] = results
  const seconds = (performance.now() - began) / 1000
  if (verdict !== 'equilibrium' || seconds > 3)
    console.log(
      `Game ${seed}, ${family}, owners of up to ${largest}, ${seconds.toFixed(1)} s: ${verdict}, ${stop}. ${explanation}`,
    )
}
console.table(counts)
process.exitCode = counts.all.false > 0 ? 1 : 0
