import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import readWorkbook from 'read-excel-file/node'
import { expect, PROJECT, readCsv, test } from './support/launch.ts'
import { choice, chooseTable, dropFile, tick } from './support/tables.ts'

const SAMPLE = join(PROJECT, 'examples/data/cement.xlsx')

/** The sample's price after Alder and Corran merge under constant costs, from the first-order conditions. */
function priceAfter() {
  const margins = [
    [0.3, 0.38],
    [0.3, 0.36],
    [0.225, 0.29],
    [0.2, 0.24],
  ]
  const sum = (term: (pair: number[]) => number) => margins.reduce((total, pair) => total + term(pair), 0)
  const e = sum(([share]) => share ** 2) / sum(([share, margin]) => share * margin)
  const [a, b] = [95 * (1 + 1 / e), 95 / (e * 8000)]
  const [alder, birchstone] = [0.3, 0.225].map((share) => 95 * (1 - share / e))
  // Corran's dearer plant closes, Dunmere and Elmford reach their capacities, and the other two make (P − c)/b.
  return (a - b * (1700 + 1100) + alder + birchstone) / 3
}

test('from an xlsx file to the exported comparison', async ({ workbench }) => {
  const { page } = workbench
  await workbench.menu('calibrate')
  await chooseTable(workbench, SAMPLE)
  const reading = workbench.region('How the table was read')
  await expect(reading).toContainText('Row 13 (Total, 8000, 10400) is left out as a total')
  await expect(workbench.button('Create model')).toBeDisabled()

  await workbench.field('Price').fill('95')
  const identification = page.getByRole('status', { name: 'Identification' })
  await expect(identification).toContainText('Over-identified')
  await expect(workbench.tableRows('Observed and fitted').first()).toContainText(/Alder North.*38.0%.*37.2%/)
  await choice(workbench, 'Column E').selectOption('Not used')
  await expect(page.getByText('under-identify')).toBeVisible()
  await choice(workbench, 'Column E').selectOption('Margin')
  await expect(identification).toBeVisible()
  await workbench.button('Create model').click()

  await expect(workbench.modelName).toHaveValue('cement')
  await workbench.solve()
  await expect(workbench.figure('Price')).toHaveText('95.00')

  await page.getByRole('tab', { name: 'Merger' }).click()
  await expect(workbench.button('Simulate')).toBeDisabled()
  await tick(workbench, 'Alder').check()
  await tick(workbench, 'Corran').check()
  await workbench.button('Simulate').click()
  for (const name of ['Verdict before', 'Verdict after']) {
    await expect(page.getByRole('status', { name })).toContainText('Nash equilibrium')
  }
  await expect(workbench.figure('HHI at old shares')).toHaveText('+1,200')

  const [price] = readCsv(await workbench.export('Before and after', 'CSV'))
  expect(price).toMatchObject({
    Figure: 'Price',
    Before: expect.closeTo(95, 7),
    After: expect.closeTo(priceAfter(), 7),
  })
  const figure = readFileSync(await workbench.export('Output before and after', 'PNG'))
  expect(figure.toString('latin1', 1, 4)).toBe('PNG')

  await choice(workbench, 'Divest a plant').selectOption('Corran Works')
  await expect(page.getByText('no longer matches')).toBeVisible()
  await workbench.button('Simulate').click()
  await expect(workbench.figure('Price')).toHaveText('0.0%')

  await workbench.button('Open the saved study').click()
  await expect(page.getByText('sell Corran Works to a new owner')).toBeVisible()
  await workbench.button('All tables').click()
  const sheets = await readWorkbook(
    await workbench.save('merger.xlsx', () => workbench.button('Save as Excel workbook').click()),
  )
  expect(JSON.stringify(sheets)).toContain('After: Nash equilibrium')
  await workbench.button('Open the run after').click()
  await expect(workbench.figure('Price')).toHaveText('95.00')
})

test('firms are pasted or dropped, corrected, and imported as one step of undo', async ({
  workbench,
  folder,
}) => {
  const { page } = workbench
  const reading = workbench.region('How the table was read')
  const file = (name: string, content: string | Buffer) => {
    writeFileSync(join(folder, name), content)
    return join(folder, name)
  }
  const market = {
    format: 1,
    kind: 'market',
    name: 'Dropped',
    cost: '30*q',
    markets: [{ name: 'M', price: '150 - Q' }],
  }
  await dropFile(workbench, file('model.json', JSON.stringify({ ...market, firms: [{ name: 'Alone' }] })))
  await expect(workbench.modelName).toHaveValue('Dropped')

  await workbench.menu('importFirms')
  await expect(workbench.button('Choose a file…')).toBeVisible()
  await workbench.paste('Firm\tCost\tLimit\nA\t30\t1,500\nB\t30\t\nC\t30\t\nImports\t5\t\n')
  await expect(reading).toContainText('Is it a cost a unit?')
  await expect(reading).toContainText('"1,500" may mean 1500 or 1.5')
  await expect(workbench.button('Import')).toBeDisabled()
  await workbench.button('Yes, it is a cost a unit').click()
  await choice(workbench, 'Column C').selectOption('Capacity')
  await choice(workbench, 'Decimal mark').selectOption('point')
  await tick(workbench, 'Row 5 is a firm').uncheck()
  await expect(page.getByText('3 firms will replace the 1 firm')).toBeVisible()
  await workbench.button('Import').click()
  await workbench.solve()
  await expect(workbench.figure('Price')).toHaveText('60.00')
  await workbench.menu('undo')
  await workbench.solve()
  await expect(workbench.figure('Price')).toHaveText('90.00')

  await dropFile(workbench, file('polish.csv', Buffer.from('name;max\n\xa3\xf3d\x9f;2,5', 'latin1')))
  await expect(reading).toContainText('encoding is unknown')
  await choice(workbench, 'Encoding').selectOption('Central European')
  await expect(reading).toContainText(/Łódź\s*2.5/)

  await workbench.menu('showModel')
  await dropFile(workbench, SAMPLE)
  await expect(page.getByRole('heading', { name: 'Calibrate from data' })).toBeVisible()
  await dropFile(workbench, file('broken.json', '{"format": 1,'))
  await expect(workbench.notices).toContainText('broken.json: line 1')
})

test('an xls file is read, and a table of years with a doubtful row is settled in the preview', async ({
  workbench,
}) => {
  const reading = workbench.region('How the table was read')
  await workbench.menu('newMarket')
  await dropFile(workbench, join(PROJECT, 'test/fixtures/tables/plants.xls'))
  await expect(reading).toContainText(/Łódź\s*Nord/)

  await workbench.menu('calibrate')
  await expect(workbench.button('Choose a file…')).toBeVisible()
  await workbench.paste('Supplier\t2022\t2023\nA\t14\t15\nB*\t11\t10\nAll others\t75\t75\nWorld\t90\t120\n')
  await expect(reading).toContainText('There is a column for each of 2022, 2023')
  await choice(workbench, 'Column C').selectOption('Quantity')
  await workbench.button('Leave out').click()
  await workbench.field('Price').fill('100')
  await workbench.field('Elasticity').fill('1.5')
  await expect(reading).toContainText('Row 4 (All others) is read as a fringe')
  await expect(workbench.tableRows('Observed and fitted').first()).toContainText(/A.*15.*10.0%.*90/)
})
