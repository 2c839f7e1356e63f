import { expect, readCsv, test } from './support/launch.ts'

const picture = async (page, name) =>
  process.env.OLIGO_SCREENSHOTS && page.screenshot({ path: `${process.env.OLIGO_SCREENSHOTS}/${name}.png` })

test('choose each demand system, paste slopes, and read the result', async ({ workbench }) => {
  const { page } = workbench
  const verdict = page.getByRole('status', { name: 'Verdict' })
  const price = page.getByRole('group', { name: 'Average price' })
  const choose = async (system) => {
    await page.getByTitle('Choose a demand system').click()
    await page.getByRole('menuitem', { name: system }).click()
  }
  await workbench.openExample('Three brands')
  await expect(verdict).toContainText('Nash equilibrium')
  await picture(page, 'prices-logit')
  const diversions = readCsv(await workbench.export('Diversions', 'CSV'))
  // Under logit, B gains its share of the buyers whom A does not have.
  expect(diversions).toContainEqual({
    'Gained by': 'B',
    'Lost by': 'A',
    'Diversion, %': expect.closeTo(2500 / 65, 6),
  })
  await workbench.field('Nesting').fill('1')
  await expect(workbench.region('Demand')).toContainText('must be at least 0 and below 1')
  await workbench.field('Nesting').fill('')

  let before = await price.innerText()
  for (const system of [/^CES/, /^AIDS/, /^Typed/, /^One identical/, /^Linear/]) {
    await choose(system)
    await expect(price).not.toHaveText(before, { useInnerText: true })
    await expect(verdict).toContainText('Nash equilibrium')
    before = await price.innerText()
  }
  await workbench.grid('Slopes').select(0, 'A')
  await workbench.paste('[-4 1 1; 1 -4 1; 1 1 -4]')
  // The conditions sum to 300 + 4 Σc = 6 Σp, and the costs to 4.4165.
  await expect(price).toContainText('17.6')
  await picture(page, 'prices-linear')
})

test('a point that passes every local test is refuted, in words and in a chart', async ({ workbench }) => {
  const { page } = workbench
  const verdict = page.getByRole('status', { name: 'Verdict' })
  await workbench.openExample('Two kinds of buyer')
  await workbench.solve()
  await expect(verdict).toContainText('Nash equilibrium')
  await workbench.unfold('Types of consumer')
  await expect(workbench.grid('Types of consumer').root).toContainText('Thrifty')
  await picture(page, 'prices-types')
  await workbench.button('Test a point').click()
  await workbench.grid('Point').select(0, 'Price')
  await workbench.paste('2.21998975\n1.87479624')
  await expect(verdict).toContainText('serving only the buyers who mind price least (Rich)')
  await picture(page, 'prices-refuted')
})

test('a withdrawn product is kept in the history, and a large market is drawn', async ({ workbench }) => {
  const { page } = workbench
  await workbench.openExample('A brand is withdrawn')
  await workbench.solve()
  await expect(page.getByRole('cell', { name: 'withdrawn' }).first()).toBeVisible()
  await picture(page, 'prices-withdrawn')
  await workbench.openExample('Cereal, market C01Q1')
  await workbench.solve()
  await expect(page.getByRole('status', { name: 'Verdict' })).toContainText('Nash equilibrium')
  await picture(page, 'prices-cereal')
})
