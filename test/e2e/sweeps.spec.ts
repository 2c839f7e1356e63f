import { readFileSync } from 'node:fs'
import Papa from 'papaparse'
import readExcelFile from 'read-excel-file/node'
import { moreExports, pngChunks, vary } from './support/experiments.ts'
import { expect, readCsv, test } from './support/launch.ts'

const DUOPOLY = {
  kind: 'market',
  name: 'Coal & steel',
  parameters: { c: 30 },
  cost: 'c*q',
  markets: [{ name: 'Market', price: '120 - Q' }],
  firms: [{ name: '=A' }, { name: 'Bø' }],
}

/** A's cost is c, and B makes no more than its capacity. */
function priceAt(c: number, capacity: number) {
  const b = Math.min(capacity, (60 + c) / 3)
  return 120 - b - (120 - b - c) / 2
}

test('sweep, stop, resume in another launch, open a point, and export every kind of file', async ({
  workbench: first,
  launch,
  stored,
}) => {
  test.slow()
  await first.openModel(DUOPOLY)
  await first.page.getByRole('tab', { name: 'Sweep' }).click()
  await vary(first, 1, 'c of =A', { From: 0, To: 59.5, Points: 2.5 })
  await expect(first.page.getByRole('alert')).toContainText('Enter a whole number')
  await expect(first.button('Run study')).toBeDisabled()
  await vary(first, 1, 'c of =A', { From: 0, To: 59.5, Points: 120 })
  await first.button('Add a parameter').click()
  // A capacity below zero is a mistake, at these points alone.
  await vary(first, 2, 'Max of Bø', { From: -1, To: 38, Points: 40 })
  await first.button('Run study').click()
  // Looks at every frame, since a fast machine soon finishes.
  await first.page.waitForFunction(() => document.body.textContent?.includes('of 4,800, about'))
  await first.button('Stop').click()
  await expect(first.verdict).toContainText('Not yet solved')
  const before = stored.query('SELECT * FROM study_points')
  expect(before.length).toBeGreaterThan(0)
  expect(before.length).toBeLessThan(4800)

  const choices = await moreExports(first, 'Points')
  await choices.getByLabel('Decimal mark').selectOption(',')
  await expect(choices.getByLabel('Separator')).toHaveValue(';')
  await first.quit()

  const workbench = await launch()
  const { page } = workbench
  await workbench.menu('showHistory')
  await page.getByText('Coal & steel: sweep of').click()
  await workbench.button('Resume').click()
  await expect(workbench.verdict).toHaveText(
    'A verified equilibrium at 4,680 of 4,800 points. Failed: 120.',
    { timeout: 240_000 },
  )
  expect(stored.query('SELECT * FROM study_points')).toEqual(expect.arrayContaining(before.slice(0, 50)))
  // A thread that could not start would have said so.
  await expect(workbench.notices).toHaveText('')

  await test.step('CSV, as chosen in the first launch', async () => {
    await page.getByLabel('Every outcome').check()
    const text = readFileSync(await workbench.export('Points', 'CSV'), 'utf8')
    expect(text).toMatch(/^\ufeffc of =A;Max of Bø;Verdict;Stop;Price;.*;Output: Bø;/)
    const rows = Papa.parse<string[]>(text.trimEnd(), { delimiter: ';' }).data.slice(1)
    expect(rows).toHaveLength(4800)
    const number = (cell: string) => Number(cell.replace(',', '.'))
    const isWrong = ([c, capacity, verdict, , price]: string[]) =>
      capacity === '-1'
        ? verdict !== 'failed' || price !== ''
        : price.includes('.') || !(Math.abs(number(price) - priceAt(number(c), number(capacity))) < 1e-8)
    expect(rows.filter(isWrong)).toEqual([])
    await page.getByLabel('Every outcome').uncheck()
  })

  await test.step('PNG', async () => {
    await workbench.region('Heat map').getByRole('button', { name: 'Figure…' }).click()
    const size = page.getByRole('dialog')
    await size.getByLabel('Unit').selectOption('cm')
    await size.getByLabel('Width').fill('1')
    await expect(workbench.button('Save PNG')).toBeDisabled()
    for (const [label, value] of Object.entries({ Width: '15', Height: '9', Resolution: '254' }))
      await size.getByLabel(label).fill(value)
    const chunks = pngChunks(await workbench.save('heat.png', () => workbench.button('Save PNG').click()))
    const pairs = chunks.slice(0, 2).map(([type, data]) => [type, data.readUInt32BE(0), data.readUInt32BE(4)])
    expect(pairs).toEqual([
      ['IHDR', 1500, 900],
      ['pHYs', 10_000, 10_000],
    ])
  })

  await test.step('a point opens as a run, whose tables and iterates export', async () => {
    await workbench.tableRows('Points').nth(11).getByRole('button', { name: 'Open' }).click()
    await expect(workbench.verdict).toContainText('Nash equilibrium')
    await expect(workbench.figure('Price')).toHaveText(priceAt(0, 10).toFixed(2))

    const iterates = readFileSync(await workbench.export('Iterates', 'CSV'), 'utf8')
    expect(iterates).toMatch(/^\ufeffiteration;x:=A;x:Bø;/)
    expect(iterates).not.toContain('.')

    await workbench.region('Firms').getByRole('button', { name: 'Copy' }).click()
    await expect.poll(() => workbench.clipboard()).toMatch(/^Firm\tOutput\tShare\t.*\n"'=A"\t[\d,]+\t0,846/)

    await moreExports(workbench, 'Firms')
    const workbook = await workbench.save('firms.xlsx', () =>
      workbench.button('Save as Excel workbook').click(),
    )
    const [{ sheet, data }] = await readExcelFile(workbook)
    expect([sheet, ...data.map((row) => row.slice(0, 2))]).toEqual([
      'Firms',
      ['Firm', 'Output'],
      ['=A', expect.closeTo(55, 9)],
      ['Bø', 10],
    ])

    await moreExports(workbench, 'Firms')
    const latex = readFileSync(
      await workbench.save('firms.tex', () => workbench.button('Save as LaTeX').click()),
      'utf8',
    )
    expect(latex).toContain('\\caption{Coal \\& steel')
    expect(latex).toContain('=A & 55.00 & 84.6\\% &')
  })
})

test('the columns of a swept tax sum to welfare, and Back returns to the form', async ({ workbench }) => {
  await workbench.openModel({
    ...DUOPOLY,
    markets: [{ name: 'Market', price: '120 - Q', unitTax: 't' }],
    parameters: { c: 30, t: 0 },
  })
  await workbench.page.getByRole('tab', { name: 'Sweep' }).click()
  await vary(workbench, 1, 't', { From: 0, To: 30, Points: 3 })
  await workbench.button('Run study').click()
  await expect(workbench.verdict).toContainText('3 of 3 points')
  const rows = readCsv(await workbench.export('Points', 'CSV'))
  expect(rows.map(({ t }) => t)).toEqual([0, 15, 30])
  for (const row of rows) {
    expect(row['Tax revenue']).toBeCloseTo((row.t * 2 * (90 - row.t)) / 3, 7)
    expect(row['Consumer surplus'] + row['Total profit'] + row['Tax revenue']).toBeCloseTo(row.Welfare, 7)
  }
  await workbench.button('Back to the model').click()
  await expect(workbench.page.getByRole('spinbutton', { name: 'To', exact: true })).toHaveValue('30')
})

test('lines break where there is no equilibrium, and draws give quantiles', async ({ workbench }) => {
  test.slow()
  const { page } = workbench
  // B earns 1.43 before F if both produce, and would earn 150 − 100√2 = 8.58 against A's monopoly output of 9.
  await workbench.openModel({
    kind: 'market',
    name: 'Entry',
    parameters: { F: 4 },
    markets: [{ name: 'Market', price: '100/(1 + Q)' }],
    firms: [
      { name: 'A', cost: 'q' },
      { name: 'B', cost: '5*q + if(q > 0, F, 0)' },
    ],
  })
  await page.getByRole('tab', { name: 'Sweep' }).click()
  await vary(workbench, 1, 'F', { From: 0, To: 12, Points: 13 })
  await workbench.button('Run study').click()
  await expect(workbench.verdict).toContainText('of 13 points', { timeout: 60_000 })
  await page.getByRole('combobox', { name: 'Outcome' }).selectOption('Output')
  const lines = readCsv(await workbench.export('Output against F', 'CSV'))
  const of = (series: string) => lines.filter(({ Series }) => Series === series)
  const between = [2, 3, 4, 5, 6, 7, 8]
  expect(
    of('A')
      .filter(({ Output }) => Output === null)
      .map(({ F }) => F),
  ).toEqual(between)
  expect(of('A').at(-1)).toMatchObject({ F: 12, Output: expect.closeTo(9, 9) })
  expect(of('No verified equilibrium').map(({ F, Output }) => [F, Output])).toEqual(
    between.map((F) => [F, null]),
  )

  // The nearest mark to the foot of the chart's middle is a cross.
  const chart = workbench.region('Output against F').getByRole('img')
  const { width, height } = (await chart.boundingBox())!
  const position = { x: width / 2, y: height - 90 }
  await expect(async () => {
    await chart.click({ position, delay: 100 })
    await expect(workbench.verdict).toContainText('gains', { timeout: 2000 })
  }).toPass()

  await workbench.menu('showModel')
  await workbench.openModel(DUOPOLY)
  await page.getByRole('tab', { name: 'Sweep' }).click()
  await page.getByRole('radio', { name: 'Monte Carlo' }).check()
  await vary(workbench, 1, 'c', { Low: 15, High: 45 })
  await page.getByLabel('Draws').fill('301')
  await page.getByLabel('Seed').fill('42')
  await workbench.button('Run study').click()
  await expect(workbench.verdict).toContainText('301 of 301 draws.', { timeout: 60_000 })

  await workbench.button('All tables').click()
  const sheets = await readExcelFile(
    await workbench.save('draws.xlsx', () => workbench.button('Save as Excel workbook').click()),
  )
  expect(sheets.map(({ sheet }) => sheet)).toEqual(['Quantiles', 'Draws', 'About'])
  const costs = sheets[1].data.slice(1).map(([c]) => Number(c))
  expect(costs[0]).toBe(15 + 30 * 0.3745401188473625)
  const median = costs.toSorted((a, b) => a - b)[150]
  expect(sheets[0].data.find(([name]) => name === 'Median')?.[1]).toBeCloseTo((120 + 2 * median) / 3, 8)

  const bars = readCsv(await workbench.export('Histogram', 'CSV')).filter(({ Series }) => Series === 'Draws')
  expect(bars.reduce((sum, bar) => sum + bar['Verified draws'], 0)).toBe(301)
})
