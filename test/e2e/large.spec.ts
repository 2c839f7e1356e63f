import { market } from '../builders.ts'
import { expect, readCsv, readJson, test } from './support/launch.ts'

const COUNT = 3000
/** The last twelve have a capacity of 100 and the others of 1. All run at capacity, so Q = 4,188. */
const firms = Array.from({ length: COUNT }, (_, i) => ({
  name: `F${i}`,
  max: i < COUNT - 12 ? 1 : 100,
  parameters: { c: 100 + ((i * 7) % COUNT) / 3 },
}))
const LARGEST = firms.slice(-12).map(({ name }) => name)
const REST = 'Other 2,988 together'

test('thousands of firms: charts show the largest and the rest, any firm can be found, and no edit is lost', async ({
  launch,
}) => {
  const workbench = await launch()
  const { page } = workbench
  await workbench.openModel(market('a - Q', firms, { cost: 'c*q', parameters: { a: 10_000 } }))
  await expect(workbench.region('Cost')).toContainText(
    'The 12 cheapest firms, and in grey the mean of the other 2,988',
  )
  await expect(await workbench.firms.cell(1, 'c')).toHaveText('102.3')

  await workbench.solve()
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  await expect(workbench.figure('Price')).toHaveText('5,812')
  await expect(page.getByText('Method, chosen automatically: Newton')).toBeVisible()
  await expect(page.getByRole('list', { name: 'Chosen iterate' }).getByRole('listitem')).toHaveText([
    ...LARGEST.map((name) => `${name} 100.0`),
    `${REST} 2,988`,
  ])

  await workbench.unfold('Shares and welfare')
  for (const chart of ['Merit order', 'Demand and costs']) {
    const labels = new Set(readCsv(await workbench.export(chart, 'CSV')).map(({ Series }) => Series))
    expect([...labels].filter((label) => /^F\d|^Other/.test(label))).toEqual([...LARGEST, REST])
  }
  const shares = readCsv(await workbench.export('Shares', 'CSV'))
  expect(Object.values(shares[10]).slice(1)).toEqual([
    'Other 2,990 together',
    expect.closeTo((100 * 3188) / 4188),
  ])

  await page.getByRole('searchbox', { name: 'Search: Firm' }).fill('F2500')
  await page.getByRole('combobox', { name: 'Firm' }).selectOption('F2500')
  await expect(page.getByRole('img', { name: 'Profit of F2500' })).toBeVisible()

  await page.getByRole('tab', { name: 'Sweep' }).click()
  await page.getByRole('searchbox', { name: 'Search the rows' }).fill('F2999')
  await page.getByRole('combobox', { name: 'Parameter' }).selectOption('firms[F2999].max')
  await expect(workbench.region('Parameter 1')).toContainText('now 100')

  const file = await workbench.save('large.json', () => workbench.menu('saveModel'))
  expect(readJson(file).firms).toEqual(firms)

  await workbench.firms.enter(1, 'Max', '11')
  await workbench.quit()
  const again = await launch()
  await expect(await again.firms.cell(1, 'Max')).toHaveText('11')
  await expect(again.page.getByText('no longer matches')).toBeVisible()
  await again.solve()
  await expect(again.figure('Price')).toHaveText('5,802')
})
