/** `npx node test/bench/nonconvex.ts [MARKETS]`: the speed of the searches, and their record on random markets. */
import { findEquilibria } from '../../src/studies/equilibria/find.ts'
import { solve } from '../../src/studies/solve/solve.ts'
import { audit } from '../studies/equilibria/audit.ts'
import { entryMarket, randomMarket } from '../studies/equilibria/random-markets.ts'

const markets = Number(process.argv[2] ?? 10_000)
if (!(Number.isInteger(markets) && markets >= 0)) throw new Error('Give a whole number of markets.')

/** The slowest of five markets. */
async function time(label: string, target: number, firms: number, work: (model) => Promise<string | false>) {
  let slowest = { seconds: 0, cpu: 0, outcome: '' }
  for (let seed = 1; seed <= 5; seed++) {
    const [began, used] = [performance.now(), process.cpuUsage()]
    const outcome = await work(entryMarket(firms, seed).model)
    if (!outcome) throw new Error(`${label}: no proof for seed ${seed}.`)
    const seconds = (performance.now() - began) / 1000
    if (seconds > slowest.seconds) slowest = { seconds, cpu: process.cpuUsage(used).user / 1e6, outcome }
  }
  const { seconds, cpu, outcome } = slowest
  console.log(`${label}: ${seconds.toFixed(2)} s (CPU ${cpu.toFixed(2)} s), target ${target} s; ${outcome}`)
}

async function listAll(model) {
  const { complete, headline } = await findEquilibria({ model })
  return complete && headline
}

await time('All equilibria of 6 firms with fixed costs', 1, 6, listAll)
await time('All equilibria of 8 firms with fixed costs', 10, 8, listAll)
await time('A verified equilibrium of 1,000 such firms', 2, 1000, async (model) => {
  const { verdict, point } = await solve({ model })
  return verdict === 'equilibrium' && `${point.filter((output) => output > 0).length} active`
})

const counts: Record<string, number> = {}
const faults: string[] = []
for (let seed = 0; seed < markets; seed++) {
  const market = randomMarket(seed)
  const { result, list, confirmed, falseClaims, missed } = await audit(market)
  const [{ verdict }, { complete, equilibria, doubts }] = [result, list]
  const has = (...obstacles: string[]) => doubts.some(({ obstacle }) => obstacles.includes(obstacle))
  const wrong = {
    'False equilibria': falseClaims.length,
    'Equilibria missing from a complete list': missed.length,
    'Linear demand and Cournot conduct, but auto found none':
      market.hasPotential && verdict !== 'equilibrium',
  }
  const tallies = {
    'Markets with linear demand and Cournot conduct': market.hasPotential,
    'auto: equilibrium': verdict === 'equilibrium',
    'auto: not-equilibrium, and the search finds none': verdict === 'not-equilibrium' && !equilibria.length,
    'auto: not-equilibrium, but the search finds one': verdict === 'not-equilibrium' && equilibria.length > 0,
    'auto: unproven': verdict === 'unproven',
    'Complete lists: empty': complete && equilibria.length === 0,
    'Complete lists: of one': complete && equilibria.length === 1,
    'Complete lists: of several': complete && equilibria.length > 1,
    'Incomplete lists: a continuum': has('continuum'),
    'Incomplete lists: an unproven candidate': has('unproven') && !has('continuum'),
    'Incomplete lists: another reason': !complete && !has('continuum', 'unproven'),
    'Equilibria in complete lists': complete && equilibria.length,
    'Of those, found by the independent enumeration too': complete && confirmed,
    ...wrong,
  }
  for (const [label, count] of Object.entries(tallies)) counts[label] = (counts[label] ?? 0) + Number(count)
  for (const [label, count] of Object.entries(wrong)) if (count) faults.push(`Seed ${seed}: ${label}`)
  if (process.stderr.isTTY) process.stderr.write(`\r${seed + 1} of ${markets}`)
}

console.log(`\n${markets} random markets`)
for (const [label, count] of Object.entries(counts)) console.log(`${String(count).padStart(7)}  ${label}`)
for (const fault of faults) console.log(fault)
process.exitCode = faults.length > 0 ? 1 : 0
