import { market } from '../builders.ts'
import { expect, test } from './support/launch.ts'

test('the result follows a slider, and only Solve keeps a run', async ({ workbench, stored }) => {
  const { page } = workbench
  const change = workbench.region('Key figures').getByRole('group', { name: 'Price' }).getByRole('paragraph')
  await workbench.openModel(market('a - Q', ['30*q', '30*q'], { parameters: { a: 120 } }))
  // The price is (a + 2 × 30) / 3.
  await expect(workbench.figure('Price')).toHaveText('60.00')
  await expect(workbench.verdict).toContainText('Not kept yet')
  await workbench.solve()

  await page.getByRole('slider', { name: 'a', exact: true }).fill('147')
  await expect(workbench.figure('Price')).toHaveText('69.00')
  await workbench.press('ArrowRight', 'ArrowRight', 'ArrowRight')
  await expect(workbench.figure('Price')).toHaveText('70.00')
  await expect(change).toHaveText('+10.00')
  await expect(workbench.field('Parameter a')).toHaveValue('150')
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  expect(stored.runs()).toHaveLength(1)

  await workbench.press('Control+z')
  await expect(workbench.figure('Price')).toHaveText('60.00')
  await expect(change).toBeHidden()
  await workbench.press('Control+Shift+z')
  await workbench.solve()
  expect(stored.runs().map(({ price }) => price)).toEqual([expect.closeTo(60, 8), expect.closeTo(70, 8)])
})

test("a table's selected number has a slider, and a drag is undone at once", async ({ workbench }) => {
  await workbench.menu('newMarket')
  await workbench.firms.select(1, 'c')
  const slider = workbench.page.getByRole('slider', { name: 'c of B' })
  for (const cost of ['13', '16', '19']) await slider.fill(cost)
  // The price is (100 + 10 + c) / 3.
  await expect(workbench.figure('Price')).toHaveText('43.00')
  await workbench.press('Control+z')
  await expect(workbench.figure('Price')).toHaveText('40.00')
})

test('a mistake gives one banner and no verdict, whether or not Solve is pressed', async ({ workbench }) => {
  await workbench.solve()
  await workbench.field('Demand formula').fill('100*exq(-Q)')
  await expect(workbench.region('Mistakes')).toBeVisible()
  await workbench.button('Solve').click()
  await expect(workbench.page.getByRole('tabpanel').locator('.bar')).toHaveCount(1)
  await expect(workbench.verdict).toBeHidden()
  await expect(workbench.page.getByText('Ready to solve')).toBeHidden()
})

test('a long number shows few digits, and keeps them all', async ({ workbench, stored }) => {
  await workbench.openModel(market('a - Q', ['30*q'], { parameters: { a: 212.720123456 } }))
  await expect(workbench.field('Parameter a')).toHaveValue('212.7')
  await workbench.field('Parameter a').focus()
  await expect(workbench.field('Parameter a')).toHaveValue('212.720123456')
  await workbench.solve()
  expect(stored.runs()[0].model.parameters.a).toBe(212.720123456)
})

test('a table out of sight catches up with a slider, even when the market loses firms', async ({
  workbench,
}) => {
  await workbench.openModel({
    ...market('100 - Q', []),
    parameters: { n: 12 },
    firms: [{ name: 'Firm', cost: '10*q', copies: 'n' }],
  })
  const rows = workbench.tableRows('Firms')
  await expect(rows).toHaveCount(12)
  await workbench.page.setViewportSize({ width: 1280, height: 500 })
  await expect(
    workbench.page.getByRole('tabpanel').getByRole('region', { name: 'Firms' }),
  ).not.toBeInViewport()
  await workbench.page.getByRole('slider', { name: 'n', exact: true }).fill('8')
  // Each of n firms sells (100 − 10) / (n + 1).
  await expect(workbench.figure('Price')).toHaveText('20.00')
  await expect(rows).toHaveCount(8)
  await expect(rows.last()).toContainText('10.00')
})
