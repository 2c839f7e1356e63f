import { startApp } from './support/faults.ts'
import { expect, readCsv, test } from './support/launch.ts'

test('the first launch offers three ways in', async ({ folder }) => {
  test.slow()
  const workbench = await startApp(folder)
  const { page } = workbench
  try {
    await expect(workbench.models).toHaveCount(0)
    await workbench.button('Build a market').click()
    await expect(workbench.figure('Price')).toHaveText('40.00')
    await expect(page.getByRole('tab')).toHaveText(['Result', 'All equilibria', 'Sweep', 'Merger'])

    await workbench.button('New model').click()
    await page.getByLabel('One firm moves first').check()
    await workbench.button('Build a market').click()
    await workbench.solve()
    // The leader makes 45, and the follower 22.5.
    await expect(workbench.figure('Price')).toHaveText('32.50')
    const isoprofit = readCsv(await workbench.export('Reaction curves', 'CSV')).filter(
      (row) => row.Series === 'Isoprofit curve of A' && row['Output of B'] !== null,
    )
    expect(isoprofit.length).toBeGreaterThan(10)
    for (const { 'Output of A': a, 'Output of B': b } of isoprofit)
      expect((90 - a - b) * a).toBeCloseTo(45 * 22.5, 2)

    await workbench.button('New model').click()
    await workbench.button('Open a spreadsheet').click()
    await workbench.button('cement.xlsx').click()
    await expect(workbench.region('How the table was read')).toContainText('Alder Quay')

    await workbench.button('New model').click()
    await workbench.button('Try a sample merger').click()
    await expect(page.getByRole('status', { name: 'Finding' })).toContainText('verified equilibrium', {
      timeout: 90_000,
    })
    expect(workbench.pageErrors).toEqual([])
  } finally {
    await workbench.quit()
  }
})

test('the chosen model, the folds and the panes are as they were left', async ({ workbench, launch }) => {
  const divider = ({ page }) => page.getByRole('separator', { name: 'Width of the model' })
  await workbench.menu('newMarket')
  await expect(workbench.page.getByText('Saved', { exact: true })).toBeVisible()
  await workbench.models.getByText('Five firms').click()
  await workbench.unfold('Shares and welfare')
  const width = Number(await divider(workbench).getAttribute('aria-valuenow')) + 24
  await divider(workbench).press('ArrowRight')
  await workbench.quit()

  const again = await launch()
  await expect(again.modelName).toHaveValue('Five firms')
  await expect(again.region('Merit order')).toBeVisible()
  await expect(divider(again)).toHaveAttribute('aria-valuenow', String(width))
})

test('the manual opens offline, is searched, and follows its own links', async ({ workbench }) => {
  const { page } = workbench
  const pages = page.getByRole('navigation', { name: 'Pages' }).getByRole('button')
  await workbench.menu('showHelp')
  await page.getByRole('searchbox').fill('comparative statics')
  await expect(pages.first()).toHaveText(/Sweeps/)
  await page.getByRole('searchbox').fill('primal-dual interior-point')
  await expect(pages).toHaveText(['Methods'])
  await page.getByRole('article').getByRole('button', { name: 'the verdict' }).first().click()
  await expect(page.getByRole('heading', { name: 'The verdict' })).toBeFocused()

  await pages.first().click()
  await page.getByRole('article').getByRole('button', { name: 'cement.xlsx' }).first().click()
  await expect(workbench.region('How the table was read')).toContainText('Alder Quay')
})
