import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/launch.ts'

test('a mistake in a formula is marked at its characters', async ({ workbench }) => {
  const [demand, cost] = [workbench.region('Demand'), workbench.region('Cost')]
  await workbench.field('Demand formula').fill('100 - 5% * Q')
  await expect(demand.locator('mark')).toHaveText('%')
  await expect(demand.getByRole('alert')).toContainText('0.05 for 5%')

  await workbench.field('Demand formula').fill('100 - slope*Q')
  await expect(demand.locator('mark')).toHaveText('slope')
  await workbench.field('Parameter slope').fill('2')
  await expect(demand.getByRole('alert')).toBeHidden()

  await workbench.field('Cost formula').fill('c*q + ln(q - 5)')
  await expect(cost.getByRole('alert')).toContainText('undefined')
  await expect(workbench.field('Cost formula')).toHaveAttribute('aria-invalid', 'true')
})

test('a mistake in the table or the settings is shown at its cell, and nothing is solved', async ({
  workbench,
  stored,
}) => {
  await workbench.firms.enter(1, 'Max', '10')
  await workbench.firms.enter(1, 'Min', '20')
  await expect(await workbench.firms.cell(1, 'Min')).toHaveAttribute('aria-invalid', 'true')
  await expect(workbench.firms.root.locator('[aria-invalid=true]')).toHaveCount(1)
  await workbench.button('Solve').click()
  await expect(workbench.region('Mistakes')).toContainText('Min of B')

  await workbench.firms.enter(1, 'Min', '')
  await expect(workbench.region('Mistakes')).toBeHidden()
  await workbench.unfold('Method')
  await workbench.field('Tolerance').fill('tight')
  await expect(workbench.field('Tolerance')).toHaveAttribute('aria-invalid', 'true')
  await workbench.button('Solve').click()
  await expect(workbench.region('Mistakes')).toContainText('Tolerance')
  expect(stored.runs()).toEqual([])
})

test('an invalid draft survives quitting at once, with the cell that was being typed', async ({
  workbench,
  launch,
}) => {
  await workbench.modelName.fill('')
  await workbench.field('Demand formula').fill('(5000/Q')
  await workbench.firms.select(2, 'c')
  await workbench.page.keyboard.type('1,5')
  await workbench.quit()

  const again = await launch()
  await expect(again.models).toHaveText(['Unnamed'])
  await expect(again.field('Demand formula')).toHaveValue('(5000/Q')
  await expect(await again.firms.cell(2, 'c')).toHaveText('1,5')
  await again.modelName.fill('Named')
  await expect(await again.firms.cell(2, 'c')).toHaveAttribute('aria-invalid', 'true')
})

test('a malformed file is refused by line, and the draft stays', async ({ workbench, folder }) => {
  const file = join(folder, 'broken.json')
  writeFileSync(file, '{\n  "format": 1,\n  "kind" "market"\n}')
  await workbench.firms.enter(0, 'c', '11')
  await workbench.openFile(file)
  await expect(workbench.notices).toContainText('line 3')
  await expect(workbench.models).toHaveText(['Five firms'])
  await expect(await workbench.firms.cell(0, 'c')).toHaveText('11')
})

test('the page has no Node, runs no inline script, and cannot choose a path', async ({
  workbench,
  folder,
}) => {
  const { page } = workbench
  await workbench.firms.enter(0, 'Firm', '<b>A</b>')
  await workbench.solve()
  await expect(workbench.tableRows('Firms').first()).toContainText('<b>A</b>')

  expect(await page.evaluate(() => ['require', 'process'].filter((name) => name in window))).toEqual([])
  const reply = await page.evaluate(
    (history) => (window as any).workbench.verbs.countRuns({ history }).reply,
    join(folder, 'other.sqlite'),
  )
  expect(reply.failure.message).toContain('refused')

  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
  )
  expect(await page.evaluate(() => 'ran' in window)).toBe(false)
  await expect.poll(() => workbench.pageErrors).toEqual([expect.stringContaining('Content Security Policy')])
  workbench.pageErrors.length = 0
})
