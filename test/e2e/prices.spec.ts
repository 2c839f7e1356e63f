import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import readExcelFile from 'read-excel-file/node'
import { expect, readCsv, test } from './support/launch.ts'
import { tick } from './support/tables.ts'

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

test('two brands are drawn, exported and compared', async ({ workbench }) => {
  await workbench.openExample('Two brands, linear demand')
  await workbench.solve()

  // With sales of 100 − 2p + r, the best reply to a rival's price r is (100 + 2c + r) / 4.
  const curves = readCsv(await workbench.export('Reaction curves', 'CSV'))
  for (const [own, rival] of ['AB', 'BA']) {
    const replies = curves.filter(({ Series }) => Series === `Reply of ${own}`)
    expect(replies.length).toBeGreaterThan(20)
    for (const row of replies)
      expect(row[`Price of ${own}`]).toBeCloseTo(30 + row[`Price of ${rival}`] / 4, 6)
  }

  await workbench.button('All tables').click()
  const sheets = await readExcelFile(
    await workbench.save('brands.xlsx', () => workbench.button('Save as Excel workbook').click()),
  )
  expect(sheets.find(({ sheet }) => sheet === 'Products').data[1]).toEqual([
    'A',
    ...[40, 60, 0.5, 10, 30, 0.75, 1800].map((figure) => expect.closeTo(figure, 7)),
  ])

  const report = async (format, name) =>
    readFileSync(await workbench.save(name, () => workbench.button(`Report as ${format}`).click()))
  const words = strFromU8(unzipSync(await report('Word', 'brands.docx'))['word/document.xml'])
  expect(words.replace(/(<[^>]+>)+/g, ' ')).toMatch(
    /Nash equilibrium.*Owners choose prices.* A 40\.00 60\.00 .*Reaction curves/,
  )
  expect((await report('PDF', 'brands.pdf')).toString('latin1').match(/\/MediaBox/g).length).toBeGreaterThan(
    2,
  )

  await workbench.grid('Products').enter(0, 'c', '25')
  await workbench.solve()
  await workbench.menu('showHistory')
  for (const id of [1, 2]) await tick(workbench, `Tick ${id}`).check()
  await workbench.button('Compare').click()
  await expect(workbench.tableRows('Price by product')).toHaveText([
    /A\s*40\.00\s*48\.00/,
    /B\s*40\.00\s*42\.00/,
  ])
})

test('products are imported from a pasted table', async ({ workbench }) => {
  const { page } = workbench
  await workbench.openModel({
    kind: 'bertrand',
    name: 'Logit',
    demand: { system: 'logit', priceSensitivity: 1 },
    cost: 'q',
    products: [{ name: 'Old', quality: 1 }],
  })
  await workbench.button('Import…').click()
  await expect(page.getByRole('heading', { name: 'Import products' })).toBeVisible()
  await expect(page.getByText('Give each product a row')).toContainText('quality')
  await picture(page, 'prices-import')
  await workbench.paste('Brand\tQuality\tMarginal cost\nX\t3.5\t2\nY\t3.5\t2\n')
  await expect(page.getByRole('checkbox', { name: 'Row 2 is a product' })).toBeChecked()
  await expect(page.getByRole('combobox', { name: 'Products stand' })).toHaveValue('rows')
  await workbench.button('Import').click()
  await workbench.solve()
  // At a price equal to quality each has a third of the buyers, and the markup is 1 / (1 − 1/3).
  await expect(workbench.tableRows('Products')).toHaveText([/^X\s*3\.50/, /^Y\s*3\.50/])
})
