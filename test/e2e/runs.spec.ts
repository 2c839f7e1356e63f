import { readFileSync } from 'node:fs'
import { GALLERY } from '../../src/model/gallery.ts'
import { findClipped } from './support/accessibility.ts'
import { expect, readCsv, test } from './support/launch.ts'
import type { Workbench } from './support/workbench.ts'

const DUOPOLY = {
  kind: 'market',
  name: 'Duopoly',
  markets: [{ name: 'Market', price: '120 - Q' }],
  cost: '30*q',
  firms: [{ name: 'A', max: 20 }, { name: '=B' }],
}

/** With so small a step the run goes on until it is stopped. */
async function beginEndlessRun(workbench: Workbench) {
  await workbench.unfold('Method')
  await workbench.page.getByRole('combobox', { name: 'Method' }).selectOption('fixed')
  await workbench.field('Step λ').fill('1e-9')
  await workbench.field('Iteration limit').fill('1000000000')
  await workbench.press('Control+Enter')
  await expect(workbench.region('Live convergence')).toBeVisible()
  await expect(workbench.figure('Iteration')).not.toHaveText('0')
}

test('Stop keeps every iterate so far, and a long run holds up no editing', async ({ workbench, stored }) => {
  await beginEndlessRun(workbench)
  const seen = Number((await workbench.figure('Iteration').innerText()).replaceAll(',', ''))
  await workbench.firms.enter(0, 'Min', '-1')
  await expect(workbench.region('Firms').getByRole('alert')).toContainText('negative')

  await workbench.button('Stop').click()
  await expect(workbench.region('Mistakes')).toBeVisible()
  await workbench.press('Control+z')
  await expect(workbench.verdict).toContainText('Not an equilibrium')
  await expect(workbench.verdict).toContainText('Stopped')
  const [run] = stored.runs()
  const points = stored.points(run.id)
  expect(run.stop).toBe('cancelled')
  expect(run.iterations).toBeGreaterThanOrEqual(seen)
  expect(points.length).toBe(run.iterations + 1)
  expect(points.at(-1)).toEqual(run.result.point)
})

test('a Solve pressed during another waits its turn, and a double press keeps one run', async ({
  workbench,
  stored,
}) => {
  await workbench.openModel(DUOPOLY)
  await workbench.field('Demand formula').fill('150 - Q')
  await workbench.menu('solve', 'solve', 'undo', 'solve', 'solve')
  await expect(workbench.figure('Price')).toHaveText('65.00')
  await expect(workbench.verdict).not.toContainText('Not kept yet')
  await workbench.quit()
  expect(stored.runs().map(({ model, stop }) => [model.markets[0].price, stop])).toEqual([
    ['150 - Q', 'converged'],
    ['120 - Q', 'converged'],
  ])
})

test('a Solve behind a long run says that it waits, and one pressed after Stop is kept', async ({
  workbench,
  stored,
}) => {
  await beginEndlessRun(workbench)
  await workbench.field('Iteration limit').fill('5')
  await workbench.press('Control+Enter')
  await expect(workbench.notices).toContainText('will be solved next')
  await workbench.field('Iteration limit').fill('7')
  await workbench.menu('stop', 'solve')
  await expect(workbench.verdict).toContainText('Iteration limit · 7 iterations')
  expect(stored.runs()).toMatchObject([{ stop: 'cancelled' }, { iterations: 7 }])
})

test('quitting during a run stops it and keeps it', async ({ workbench, launch, stored }) => {
  await beginEndlessRun(workbench)
  await workbench.quit()
  expect(stored.runs()).toMatchObject([{ stop: 'cancelled', verdict: 'not-equilibrium' }])
  await expect((await launch()).verdict).toContainText('Stopped')
})

test('a result marks binding limits, copies, and says when the draft has moved on', async ({ workbench }) => {
  await workbench.openModel(DUOPOLY)
  await workbench.solve()
  await expect(workbench.figure('Price')).toHaveText('65.00')
  await expect(workbench.tableRows('Firms').getByRole('rowheader')).toHaveText([/A\s*at max/, '=B'])

  await workbench.region('Firms').getByRole('button', { name: 'Copy' }).click()
  await expect(workbench.notices).toContainText('Copied 2 rows')
  const copied = (await workbench.clipboard()).split('\n').map((line) => line.split('\t'))
  expect(copied[2][0]).toContain("'=B")
  expect(Number(copied[2][copied[0].indexOf('Output')])).toBeCloseTo(35, 8)

  await workbench.page.getByRole('combobox', { name: 'Firm' }).selectOption('=B')
  await expect(workbench.page.getByRole('img', { name: 'Profit of =B' })).toBeVisible()
  const profits = readCsv(await workbench.export('Profit, others fixed', 'CSV'))
  expect(profits.length).toBeGreaterThan(20)
  for (const { 'Output of =B': q, 'Profit of =B': profit } of profits)
    expect(profit).toBeCloseTo((70 - q) * q, 6)

  const outdated = workbench.page.getByText('Not kept yet')
  await workbench.modelName.fill('Renamed')
  await expect(outdated).toBeHidden()
  await workbench.firms.enter(0, 'Max', '25')
  await expect(outdated).toBeVisible()
  await workbench.press('Control+z')
  await expect(outdated).toBeHidden()
})

test('a run reopens with its own model and settings, after its draft is gone', async ({
  workbench,
  stored,
}) => {
  await workbench.unfold('Method')
  await workbench.field('Iteration limit').fill('3')
  await workbench.firms.enter(4, 'c', '3')
  await workbench.solve()
  await expect(workbench.verdict).toContainText('Iteration limit')
  await workbench.menu('deleteModel')
  await expect(workbench.page.getByText('Build a market')).toBeVisible()

  await workbench.press('Control+2')
  await workbench.tableRows().click()
  await workbench.button('Reopen model').click()
  await expect(workbench.verdict).toContainText('3 iterations')
  await workbench.button('Solve').click()
  await expect
    .poll(() => stored.runs().map(({ stop }) => stop))
    .toEqual(['iteration-limit', 'iteration-limit'])
  const [first, second] = stored.runs()
  expect(second).toMatchObject({ model: first.model, settings: { maxIterations: 3 } })
  expect(stored.points(second.id)).toEqual(stored.points(first.id))
})

test('every example opens from the gallery, solves unchanged, draws its charts, and clips nothing', async ({
  workbench,
  stored,
}) => {
  test.slow()
  await workbench.page.setViewportSize({ width: 1280, height: 720 })
  await workbench.unfold('Shares and welfare')
  for (const { model } of GALLERY) {
    await workbench.openExample(model.name)
    await workbench.solve()
    // A chart's card offers its figure only once it has something to draw.
    const charts = workbench.page.locator('section.card:has(> .area)')
    await expect(charts.filter({ hasNot: workbench.button('Figure…') }), model.name).toHaveCount(0)
    expect(await charts.count(), model.name).toBeGreaterThanOrEqual(model.kind === 'market' ? 4 : 2)
    await expect(workbench.page.locator('[aria-invalid=true], .katex-error'), model.name).toHaveCount(0)
    await expect.poll(() => workbench.page.evaluate(findClipped), model.name).toEqual([])
  }
  expect(stored.runs().map(({ model }) => model)).toEqual(GALLERY.map(({ model }) => model))
})

test('the check for clipping sees a table that is cut off', async ({ workbench }) => {
  const firms = [{ name: 'A'.repeat(150) }, { name: 'B' }]
  await workbench.openModel({ ...DUOPOLY, firms })
  await expect(workbench.verdict).toBeVisible()
  expect(await workbench.page.evaluate(findClipped)).toContain(firms[0].name.slice(0, 60))
})

test('a run of two Newton steps has points on its convergence chart', async ({ workbench }) => {
  await workbench.openModel(DUOPOLY)
  await workbench.unfold('Method')
  await workbench.page.getByRole('combobox', { name: 'Method' }).selectOption('newton')
  await workbench.solve()
  const svg = readFileSync(await workbench.export('Convergence', 'SVG'), 'utf8')
  // Each dot is a filled path of arcs.
  expect(svg.match(/<path d="M[^"]*A[^"]*" fill="#000000"/g)?.length).toBeGreaterThan(0)
})
