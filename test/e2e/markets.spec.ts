import { expect, readJson, test } from './support/launch.ts'

const cellsOf = (workbench, table, row) => workbench.tableRows(table).nth(row).locator('th, td')

test('a two-region, multi-plant model with a tax is built from an empty one', async ({
  workbench,
  stored,
}) => {
  const { firms, page } = workbench
  const [markets, deliveries] = [workbench.grid('Markets'), workbench.grid('Delivery costs')]
  await workbench.menu('newMarket')
  await expect(workbench.modelName).toHaveValue('New market')
  await expect(firms.titles).toHaveText(['Firm', 'c', 'Min', 'Max'])
  await expect(page.getByRole('grid')).toHaveCount(1)

  await workbench.unfold('Markets and taxes')
  await workbench.button('Add market').click()
  await workbench.field('Parameter a_2').fill('80')
  await workbench.button('Columns').click()
  await page.getByRole('menuitem', { name: /^Owner/ }).click()
  await firms.select(0, 'Firm')
  await workbench.paste('Hill\tAcme\t10\nCoast\tAcme\t14\nRival\t\t16')
  await deliveries.select(0, 'Market')
  await workbench.paste('0\t8\n\t0\n0\t2')
  // The delivery costs must follow the markets to their new names.
  await markets.enter(0, 'Market', 'North')
  await markets.enter(1, 'Market', 'South')
  await markets.enter(1, 'Unit tax', '4')
  await workbench.solve()

  // Each region is a duopoly, in which Acme uses its nearer plant: q = (a − 2 × own cost + rival's cost) / 3.
  // Delivered and taxed, the costs are 10 and 16 in the North, and 18 and 22 in the South.
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  const [{ result }] = stored.runs()
  expect(result.point).toEqual([32, 0, 22, 26, 18].map((sales) => expect.closeTo(sales, 8)))
  await expect(cellsOf(workbench, 'Markets', 0)).toContainText(['North', '42.00', '58.00', '1,682'])
  await expect(cellsOf(workbench, 'Markets', 1)).toContainText(['South', '40.00', '40.00', '800', '160.0'])
  await expect(cellsOf(workbench, 'Owners', 0)).toContainText(['Acme', '54.00', '55.1%', '1,508'])
  await expect(workbench.figure('Welfare')).toHaveText('5,150')

  await workbench.unfold('Shares and welfare')
  await workbench.button('Solve benchmarks').click()
  // Without tax or market power, welfare is 90²/2 + 66²/2 = 6,228.
  await expect(cellsOf(workbench, 'Benchmarks', 0).nth(6)).toHaveText('1,078.0')
  await expect(cellsOf(workbench, 'Prices and pass-through', 0).last()).toHaveText('0.667')
  for (const chart of ['Merit order', 'Shares', 'Split of surplus']) {
    await expect(workbench.region(chart).getByRole('img')).toBeVisible()
  }

  // A quota of 46 in the North acts as a cost of 18 a unit there.
  await workbench.unfold('Quotas and caps')
  await workbench.button('Add constraint').click()
  await workbench.grid('Constraints').enter(0, 'Market', 'North')
  await workbench.grid('Constraints').enter(0, 'Limit', '46')
  await workbench.solve()
  await expect(cellsOf(workbench, 'Constraints', 0)).toHaveText(['Quota', '46.00', '46.00', '18.00'])
  await expect(workbench.region('Benchmarks')).toBeHidden()

  await markets.select(0, 'Market')
  await workbench.button('Remove North').click()
  await expect(workbench.notices).toContainText('Quota')
  const saved = readJson(await workbench.save('model.json', () => workbench.menu('saveModel')))
  expect(saved).toEqual({
    format: 1,
    kind: 'market',
    name: 'New market',
    parameters: { a_2: 80, b_2: 1 },
    markets: [{ name: 'South', price: 'a_2 - b_2*Q', unitTax: 4 }],
    cost: 'c*q',
    firms: [
      { name: 'Hill', owner: 'Acme', parameters: { c: 10 }, sells: { South: 8 } },
      { name: 'Coast', owner: 'Acme', parameters: { c: 14 }, sells: { South: 0 } },
      { name: 'Rival', parameters: { c: 16 }, sells: { South: 2 } },
    ],
  })
})

test('each mistake in a market model is shown at its cell', async ({ workbench }) => {
  await workbench.openModel({
    kind: 'market',
    name: 'Mistaken',
    parameters: { b: 1 },
    cost: '10*q',
    markets: [
      { name: 'Tea', price: '100 - bQ' },
      { name: 'Coffee', price: '100/Q', salesTax: -1 },
    ],
    firms: [
      { name: 'A', owner: 'X', sells: { Tee: 1, Coffee: 0 } },
      { name: 'B', owner: 'X', conduct: 0.5 },
    ],
    constraints: [{ name: 'Cap', market: 'Cocoa', limit: 500 }],
  })
  await expect(workbench.region('Demand: Tea').getByRole('alert')).toContainText(
    '"bQ" is ambiguous. Write b*Q',
  )
  await expect(workbench.field('Parameter bQ')).toBeHidden()
  await workbench.field('Demand: Tea formula').fill('100 - b*Q')

  for (const [grid, row, column, cause, mended] of [
    ['Firms', 1, 'Conduct', /another row of X/, ''],
    ['Delivery costs', 0, 'Tee', /Did you mean "Tea"/, ''],
    ['Markets', 1, 'Sales tax', /subsidy/, '-0.1'],
    ['Constraints', 0, 'Market', /no market "Cocoa"/, 'Tea'],
  ]) {
    const cell = await workbench.grid(grid).cell(row, column)
    await expect(cell).toHaveAttribute('aria-invalid', 'true')
    await expect(cell).toHaveAttribute('title', cause)
    await workbench.grid(grid).enter(row, column, mended)
  }
  await workbench.grid('Markets').enter(1, 'Market', 'Tea')
  await expect(workbench.notices).toContainText('already a market "Tea"')
  await expect(await workbench.grid('Markets').cell(1, 'Market')).toHaveText('Coffee')

  await workbench.firms.enter(1, 'Owner', '')
  await workbench.solve()
  await expect(workbench.figure('Consumer surplus')).toHaveText('infinite')
})

test('an exercise is typed as it is printed, with copies and a fixed cost', async ({ workbench }) => {
  await workbench.openModel({
    kind: 'market',
    name: 'Exercise',
    markets: [{ name: 'Market', demand: '100 - P' }],
    marginalCost: 1,
    firms: [{ name: 'A' }],
  })
  await workbench.field('Demand formula').fill('Q = 500 - P')
  await workbench.field('Cost formula').fill('MC = 20')
  await workbench.button('Add a fixed cost').click()
  await workbench.field('Fixed cost formula').fill('400')
  await workbench.button('Columns').click()
  await workbench.page.getByRole('menuitem', { name: /^Copies/ }).click()
  await workbench.firms.select(0, 'Copies')
  await workbench.paste('3')
  await workbench.solve()
  await expect(workbench.figure('Price')).toContainText('140.0')
  await expect(workbench.tableRows('Firms').last()).toContainText(/A \(3\).*14,000/)
})
