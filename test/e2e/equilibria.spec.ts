import { expect, readCsv, test } from './support/launch.ts'

const entry = (count: number, F: number) => ({
  kind: 'market',
  name: `Entry of ${count}`,
  parameters: { F },
  cost: '2*q + if(q > 0, F, 0)',
  markets: [{ name: 'Market', price: '20 - Q' }],
  firms: Array.from({ length: count }, (_, i) => ({ name: String.fromCharCode(65 + i) })),
})

const tab = (workbench, name: string) => workbench.page.getByRole('tab', { name }).click()
const finding = (workbench) => workbench.page.getByRole('status', { name: 'Finding' })

test('list the equilibria, open one, and stop a long search', async ({ workbench }) => {
  await workbench.openModel(entry(2, 30))
  await tab(workbench, 'All equilibria')
  await workbench.button('Find all equilibria').click()
  await expect(finding(workbench)).toContainText('3 equilibria. The list is complete')
  const rows = readCsv(await workbench.export('Equilibria', 'CSV'))
  expect(rows.map((row) => [row['Active firms'], row.Price, row.Welfare])).toEqual([
    ['A', 11, expect.closeTo(91.5, 9)],
    ['B', 11, expect.closeTo(91.5, 9)],
    ['A, B', 8, expect.closeTo(84, 9)],
  ])

  await workbench.button('Open equilibrium 3').click()
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  await expect(workbench.figure('Price')).toHaveText('8.000')
  const drawn = readCsv(await workbench.export('Reaction curves', 'CSV'))
  expect(drawn.filter(({ Series }) => Series === 'Equilibria')).toHaveLength(3)
  const jump = drawn.filter(({ Series }) => Series === 'Jumps of B').map((row) => row['Output of B'])
  expect(jump).toEqual([expect.closeTo(Math.sqrt(30), 2), 0])

  await workbench.openModel({ ...entry(26, 2), markets: [{ name: 'Market', price: '40/Q^0.8' }] })
  await tab(workbench, 'All equilibria')
  await workbench.button('Find all equilibria').click()
  await expect(workbench.region('Search under way')).toContainText(/[1-9]\d* found so far/)
  await workbench.button('Stop the search').click()
  await expect(finding(workbench)).toContainText('found; others may exist. The search was stopped.')
  await expect(workbench.button('Open equilibrium 1')).toBeVisible()
})

test('test points of a market and of an inequality', async ({ workbench }) => {
  const point = workbench.grid('Point')
  await workbench.openModel(entry(2, 50))
  await workbench.button('Test a point').click()
  await point.enter(0, 'Output', '6')
  await point.enter(1, 'Output', 'six')
  await expect(workbench.page.getByRole('alert')).toContainText('B: “six” is not a number.')
  await expect(workbench.verdict).toBeHidden()
  await point.enter(1, 'Output', '6')
  await expect(workbench.verdict).toContainText('A gains 14 by shutting down.')
  const replies = readCsv(await workbench.export('Best replies', 'CSV'))
  expect(replies[1]).toEqual({
    Firm: 'B',
    Output: 6,
    Profit: -14,
    'Best reply': 0,
    Gain: expect.closeTo(14, 9),
  })

  await workbench.button('Move A to its best reply').click()
  await workbench.button('Move B to its best reply').click()
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  await expect(workbench.figure('Price')).toHaveText('11.00')

  const variables = [{ name: 'x1', min: 0, max: 4 }]
  await workbench.openModel({
    kind: 'inequality',
    name: 'Line',
    variables,
    operator: { formulas: ['x1 - 3'] },
  })
  await tab(workbench, 'Test a point')
  await point.enter(0, 'Value', '1')
  await expect(workbench.verdict).toContainText('fails by 6 on moving x1 from 1 to 4')
  await point.enter(0, 'Value', '3')
  await expect(workbench.verdict).toContainText('Solution.')
})

test('the verdict names the other equilibria, and one click opens each', async ({ workbench }) => {
  const { page } = workbench
  const verdict = page.getByRole('status', { name: 'Verdict' })
  await workbench.openModel(entry(2, 30))
  await expect(verdict).toContainText('the price ranges from 8 to 11')
  await page.getByRole('group', { name: 'Other equilibria' }).getByRole('button', { name: '9; 0' }).click()
  await expect(page.getByRole('group', { name: 'Price', exact: true })).toContainText('11.00')
  await expect(page.getByRole('button', { name: '6; 6' })).toBeVisible()
})
