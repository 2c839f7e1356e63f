import { join } from 'node:path'
import { activate, audit, reach } from './support/accessibility.ts'
import { expect, PROJECT, test } from './support/launch.ts'
import { chooseTable, tick } from './support/tables.ts'
import type { Workbench } from './support/workbench.ts'

const CEMENT = join(PROJECT, 'examples/data/cement.xlsx')

const tab = ({ page }: Workbench, name: string) => page.getByRole('tab', { name })
const status = ({ page }: Workbench, name: string) => page.getByRole('status', { name })

test.beforeEach(({ workbench }) => workbench.page.setViewportSize({ width: 1280, height: 720 }))

test('a market, its analyses and its history have no serious finding', async ({ workbench }) => {
  test.slow()
  const { page } = workbench
  await workbench.button('New model').click()
  await audit(workbench, 'start', workbench.button('Build a market'))
  await workbench.menu('showModel')
  await workbench.solve()
  await audit(workbench, 'result', workbench.region('Convergence').getByRole('img'))
  await workbench.region('Convergence').getByRole('button', { name: 'Figure…' }).click()
  await audit(workbench, 'figure', workbench.button('Save SVG'))
  await workbench.press('Escape')
  await page.getByRole('slider', { name: 'gamma' }).fill('1.3')
  await audit(workbench, 'live', page.getByText('Not kept yet'))
  await workbench.button('Test a point').click()
  await audit(workbench, 'test-a-point', workbench.region('Best replies'))

  await tab(workbench, 'Merger').click()
  await tick(workbench, 'A').check()
  await tick(workbench, 'B').check()
  await workbench.button('Simulate').click()
  await audit(workbench, 'merger', status(workbench, 'Verdict after'))
  await workbench.button('Open the saved study').click()
  await audit(workbench, 'merger-study', workbench.button('Open the run after'))

  await workbench.menu('showModel')
  await tab(workbench, 'Sweep').click()
  await audit(workbench, 'sweep', workbench.button('Run study'))
  await workbench.button('Run study').click()
  await page.getByLabel('Every outcome').check()
  await audit(workbench, 'sweep-study', workbench.verdict)

  await workbench.openExample('Fixed cost 30')
  await workbench.solve()
  await tab(workbench, 'All equilibria').click()
  await workbench.button('Find all equilibria').click()
  await audit(workbench, 'all-equilibria', status(workbench, 'Finding'))
  await workbench.button('Compare side by side').click()
  await audit(workbench, 'compare', workbench.region('Outcomes'))
  await expect(workbench.region('Convergence')).toBeHidden()

  await workbench.menu('showHistory')
  await audit(workbench, 'history', workbench.tableRows().first())
  await workbench.tableRows().last().getByRole('rowheader').getByRole('button').click()
  await audit(workbench, 'run', workbench.region('Convergence').getByRole('img'))
})

test('the examples, the paper, tables and the manual have no serious finding', async ({ workbench }) => {
  test.slow()
  const { page } = workbench
  await workbench.menu('showExamples')
  await audit(workbench, 'examples', workbench.button('River basin'))
  await workbench.openExample('Six plants in three regions')
  await workbench.solve()
  for (const fold of ['Markets and taxes', 'Quotas and caps', 'Method', 'Notes', 'Shares and welfare'])
    await workbench.unfold(fold)
  await audit(workbench, 'unfolded', workbench.verdict)

  await workbench.menu('importFirms')
  await audit(workbench, 'import-empty', workbench.button('Choose a file…'))
  await workbench.paste('Firm\tCost\tCapacity\nA\t30\t1,500\nB\t25\t40\n')
  await audit(workbench, 'import', workbench.region('How the table was read'))
  await workbench.menu('calibrate')
  await chooseTable(workbench, CEMENT)
  await workbench.field('Price').fill('95')
  await audit(workbench, 'calibrate', status(workbench, 'Identification'))

  await workbench.menu('showPaper')
  await audit(workbench, 'paper', workbench.button('Run the experiments'))
  await workbench.region('Five companies').getByRole('button', { name: 'Run' }).click()
  await audit(workbench, 'inequality', workbench.region('Energy of (3.13)').getByRole('img'))
  await tab(workbench, 'Assumptions').click()
  await audit(workbench, 'assumptions', page.getByRole('listitem', { name: 'A1' }))
  await workbench.menu('showPaper')
  await page.getByRole('spinbutton', { name: 'Matrices' }).fill('1')
  await workbench.button('Run the experiments').click()
  await audit(workbench, 'paper-study', status(workbench, 'Conclusion'))

  await workbench.menu('showHelp')
  await audit(workbench, 'help', page.getByRole('article'))
})

test('a market is chosen, changed, solved, exported and compared by keyboard alone', async ({
  workbench,
}) => {
  const { page } = workbench
  await activate(workbench.button('Examples'))
  await activate(workbench.button('Textbook duopoly'))
  await activate(workbench.button('Solve'))
  // With demand a − Q, the price is (3a + 90) / 7.
  await expect(workbench.figure('Price')).toHaveText('64.29')

  await reach(workbench.field('Demand formula'))
  await workbench.press('Control+a')
  await page.keyboard.type('150 - Q')
  await workbench.press('Control+Enter')
  await expect(workbench.figure('Price')).toHaveText('77.14')
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  await workbench.save('firms.csv', () => activate(page.getByRole('button', { name: 'CSV' }).first()))

  await workbench.press('Control+2')
  await activate(tick(workbench, 'Tick 2'), 'Space')
  await activate(tick(workbench, 'Tick 1'), 'Space')
  await activate(workbench.button('Compare'))
  await expect(workbench.tableRows('Outcomes').first()).toContainText(/Price.*64\.29.*77\.14/)
})
