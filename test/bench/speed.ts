/** The engine beside its peers: `npm run bench`, or `npm run bench -- PART…`. The peers need Python with SciPy. */
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { solve } from '../../src/index.ts'
import { run } from '../../src/studies/solve/run.ts'
import { malitsky, naturalResidual, regions } from '../instances.ts'

const TARGET = 1e-6
const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
const AUTO = { start: [1] }
/** Its own residual is relative; this much meets the common one. */
const ADAPTIVE = { start: [1], method: 'adaptive', tolerance: 1e-8 }
const folder = mkdtempSync(join(tmpdir(), 'bench-'))

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const ms = (seconds) => (seconds === undefined ? '–' : Number((1000 * seconds).toPrecision(3)))

/** The best of three runs, as for the peers. */
async function ours(model, settings) {
  const results = []
  while (results.length < 3) {
    const { seconds, point, iterations, verdict } = await solve({ model, settings })
    results.push({
      seconds: seconds.prepare + seconds.solve,
      verify: seconds.verify,
      point,
      iterations,
      verdict,
    })
  }
  return results.reduce((best, result) => (result.seconds < best.seconds ? result : best))
}

function peer(name, models) {
  const column = (model, key) => model.firms.map(({ parameters }) => parameters[key])
  const instances = models.map((model) => ({
    ...model.parameters,
    c: column(model, 'c'),
    L: column(model, 'L'),
    beta: column(model, 'beta'),
  }))
  const file = join(folder, 'instances.json')
  writeFileSync(file, JSON.stringify(instances))
  const script = join(import.meta.dirname, 'peers.py')
  try {
    const { versions, runs } = JSON.parse(
      execFileSync(process.env.PYTHON ?? 'python3', [script, file, name], {
        maxBuffer: 1e9,
        encoding: 'utf8',
      }),
    )
    return { [`${name} (${versions})`]: runs }
  } catch {
    console.log(`${name} was not run. Install NumPy and SciPy, or set PYTHON to a Python that has them.`)
    return {}
  }
}

function report(title, models, contenders) {
  console.log(`\n${title}: medians over the instances solved`)
  const rows = Object.entries(contenders).map(([name, runs]) => {
    const solved = runs.filter(
      ({ point, verdict = 'equilibrium' }, k) =>
        verdict === 'equilibrium' && naturalResidual(models[k], point) <= TARGET,
    )
    const of = (key) => solved.flatMap((result) => result[key] ?? [])
    const most = of('iterations').length > 0 ? Math.max(...of('iterations')) : '–'
    return [
      name,
      {
        solved: `${solved.length}/${runs.length}`,
        ms: ms(median(of('seconds'))),
        'verify ms': ms(median(of('verify'))),
        'most iterations': most,
      },
    ]
  })
  console.table(Object.fromEntries(rows))
}

async function each(models, settings) {
  const results = []
  for (const model of models) results.push(await ours(model, settings))
  return results
}

async function warmUp() {
  for (let seed = 100; seed < 130; seed++)
    await solve({ model: malitsky('a', 1000, seed), settings: seed % 5 ? AUTO : ADAPTIVE })
}

const PARTS = {
  async thousand() {
    await warmUp()
    for (const scenario of 'ab') {
      const models = SEEDS.map((seed) => malitsky(scenario, 1000, seed))
      const contenders = { auto: await each(models, AUTO), adaptive: await each(models, ADAPTIVE) }
      report(`1,000 firms, scenario ${scenario}`, models, {
        ...contenders,
        ...peer('df-sane', models),
        ...peer('golden-ratio', models),
      })
    }
  },

  async large() {
    await warmUp()
    for (const scenario of 'ab') {
      const models = [malitsky(scenario, 100_000, 1)]
      report(`100,000 firms, scenario ${scenario}`, models, {
        auto: await each(models, AUTO),
        ...peer('df-sane', models),
      })
    }
  },

  scaling() {
    console.log('\nSolved and verified in a new process: its first run, and the median of the next five')
    const measure = (count) =>
      JSON.parse(
        execFileSync(process.execPath, [import.meta.filename, '--alone', count], { encoding: 'utf8' }),
      )
    console.table({ '10,000 firms': measure('10000'), '100,000 firms': measure('100000') })
  },

  async regions() {
    console.log('\n1,000 plants in 20 markets, solved and verified')
    const kinds = {
      '50 owners, rising costs': { owners: 50 },
      '50 owners, constant costs': { owners: 50, cost: 'c*q' },
      '1,000 owners, rising costs': { owners: 1000 },
      '200 owners, isoelastic demand': { owners: 200, price: (a, b) => `${a}*(${b}*Q/15)^-0.7` },
    }
    const rows = {}
    for (const [name, options] of Object.entries(kinds)) {
      const { seconds, verify, iterations, verdict } = await ours(
        regions({ plants: 1000, markets: 20, ...options }),
        {},
      )
      rows[name] = { ms: ms(seconds + verify), iterations, verdict }
    }
    console.table(rows)
  },

  async storage() {
    await warmUp()
    const times = { plain: [], stored: [] }
    for (const seed of [...SEEDS, ...SEEDS, ...SEEDS]) {
      const request = { model: malitsky('a', 1000, seed), settings: { start: [1], method: 'adaptive' } }
      for (const [key, history] of Object.entries({
        plain: undefined,
        stored: join(folder, 'history.sqlite'),
      })) {
        const began = performance.now()
        await run({ ...request, history })
        times[key].push((performance.now() - began) / 1000)
      }
    }
    const [plain, stored] = [median(times.plain), median(times.stored)]
    console.log(
      `\nAn adaptive run of 1,000 firms: ${ms(plain)} ms, and ${ms(stored)} ms with every iterate stored (+${Math.round(100 * (stored / plain - 1))}%)`,
    )
  },
}

async function alone(count) {
  const model = malitsky('a', count, 1)
  const once = async () => {
    const began = performance.now()
    const { verdict } = await solve({ model, settings: AUTO })
    if (verdict !== 'equilibrium') throw new Error(`The verdict is ${verdict}.`)
    return (performance.now() - began) / 1000
  }
  const first = await once()
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024)
  const later = []
  while (later.length < 5) later.push(await once())
  console.log(
    JSON.stringify({ 'first ms': ms(first), 'warm ms': ms(median(later)), 'peak MB, first run': megabytes }),
  )
}

const chosen = process.argv.slice(2)
try {
  if (chosen[0] === '--alone') await alone(Number(chosen[1]))
  else {
    console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
    for (const part of chosen.length > 0 ? chosen : Object.keys(PARTS)) await PARTS[part]()
  }
} finally {
  rmSync(folder, { recursive: true })
}
