import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import fc from 'fast-check'
import { FIVE_FIRMS, processesOf, startApp, startCommand } from './support/faults.ts'
import { expect, readJson, test } from './support/launch.ts'
import { ENDLESS, Ledger } from './support/ledger.ts'
import type { Workbench } from './support/workbench.ts'

// test/soak.ts asks for more.
const KILLS = Number(process.env.SOAK_KILLS ?? 5)
const SEED = Number(process.env.SOAK_SEED ?? 1)
/** 'app' is all of its processes, and 'main' the first alone. Both come seldom, as each costs a launch. */
const VICTIMS = ['solvers', 'solve', 'app', 'sweep', 'main', 'solvers', 'solve', 'solvers', 'sweep']

/** A kill comes some time after the work begins or, every other time, after it has stored something. */
const moments = fc
  .sample(fc.noBias(fc.nat(1200)), { seed: SEED, numRuns: KILLS })
  .map((milliseconds, round) => ({ milliseconds, onceStored: round % 2 === 0 }))

/** In the page: one endless run, while short runs and drafts are saved as fast as they can be. */
function keepBusy({ endless, short, draft }) {
  const { verbs } = window.workbench
  const state = (window.busy = { stopped: false })
  async function repeat(start, acknowledge) {
    for (let count = 1; !state.stopped; count++) {
      const reply = await start(count).reply
      if (reply.failure) return reply.failure.message
      await acknowledge(reply.value, count)
    }
  }
  const edit = (count) => ({
    id: draft,
    model: { ...short, notes: `${count}` },
    settings: {},
    lastRunId: null,
  })
  const long = verbs.run(endless)
  state.stop = () => (state.stopped = true)
  state.ended = Promise.all([
    long.reply.then(({ failure }) => failure?.message),
    repeat(() => verbs.run({ model: short, settings: {} }), window.runSaved),
    repeat(
      (count) => verbs.saveDraft({ draft: edit(count) }),
      (_, count) => window.draftSaved(draft, count),
    ),
  ])
}

function kill(ids: number[]) {
  for (const id of ids) {
    try {
      process.kill(id, 'SIGKILL')
    } catch (error) {
      // It ended with its parent.
      if (error.code !== 'ESRCH') throw error
    }
  }
}

test('nothing that was saved is lost to a kill', async ({ folder, stored }) => {
  test.skip(process.platform === 'win32')
  test.setTimeout(KILLS * 40_000)
  const ledger = new Ledger(stored)
  const failures: string[] = []
  const endlessFile = join(folder, 'endless.json')
  writeFileSync(endlessFile, JSON.stringify(ENDLESS.model))
  let workbench: Workbench | undefined

  function runSaved({ id, result, failures: more = [] }) {
    failures.push(...more)
    ledger.finished.set(id, result.point)
  }

  async function openApp() {
    const opened = (workbench = await startApp(folder))
    await opened.begin()
    await opened.page.exposeFunction('runSaved', runSaved)
    await opened.page.exposeFunction('draftSaved', (id, edit) => void ledger.drafts.set(id, edit))
    return opened
  }

  async function awaitMoment({ milliseconds, onceStored }, isReady = () => true) {
    const hasStored = () => ledger.noteProgress() && isReady()
    if (onceStored) await expect.poll(hasStored, { intervals: [100] }).toBe(true)
    await delay(milliseconds)
    ledger.noteProgress()
  }

  async function killInApp(victim, moment, round) {
    const opened = workbench ?? (await openApp())
    const { app, page } = opened
    const before = ledger.finished.size
    await page.evaluate(keepBusy, { endless: ENDLESS, short: readJson(FIVE_FIRMS), draft: `draft ${round}` })
    await awaitMoment(moment, () => ledger.finished.size > before)
    if (victim === 'solvers') {
      // A solver that is only just being started has no id yet, and would be left running.
      await expect(async () => {
        kill(await processesOf(opened, 'jobs'))
        const cause = await page.evaluate(() => {
          window.busy.stop()
          return Promise.race([window.busy.ended, new Promise((resolve) => setTimeout(resolve, 3000, []))])
        })
        expect(cause[0]).toContain('ended unexpectedly')
      }).toPass()
      return
    }
    const main = app.process()
    const exited = once(main, 'exit')
    kill([main.pid!, ...(victim === 'app' ? await processesOf(opened) : [])])
    workbench = undefined
    await exited
  }

  async function killCommands(victim, moment) {
    const work =
      victim === 'solve'
        ? ['solve', endlessFile, '--method=fixed', '--step=1e-9', '--start=1', '--max-iterations=1e9']
        : ['sweep', FIVE_FIRMS, '--vary', 'firms[A].c=1:20:50000', '--threads=1']
    const long = startCommand(...work, '--history', stored.file)
    const short = startCommand('solve', FIVE_FIRMS, '--history', stored.file, '--json')
    try {
      await awaitMoment(moment)
    } finally {
      for (const { child } of [long, short]) child.kill('SIGKILL')
    }
    expect(await long.ended).toMatchObject({ status: null, stderr: '' })
    const { stdout, stderr } = await short.ended
    expect(stderr).toBe('')
    if (stdout) runSaved({ id: JSON.parse(stdout).id, result: JSON.parse(stdout) })
  }

  try {
    for (const [round, moment] of moments.entries()) {
      const victim = VICTIMS[round % VICTIMS.length]
      await test.step(`kill ${round + 1}: ${victim}, ${JSON.stringify(moment)}`, async () => {
        if (victim === 'solve' || victim === 'sweep') await killCommands(victim, moment)
        else await killInApp(victim, moment, round)
        await ledger.audit()
        expect(failures).toEqual([])
      })
      if (round % 20 === 19) console.log(`${round + 1} kills`)
    }
    if (!workbench) await openApp()
  } finally {
    await workbench?.quit()
  }
  const { finished, drafts, cut } = ledger
  console.log({
    kills: KILLS,
    seed: SEED,
    finishedRuns: finished.size,
    drafts: drafts.size,
    interrupted: cut,
  })
  expect(Math.min(finished.size, drafts.size, cut.iterates)).toBeGreaterThan(0)
})
