import { join } from 'node:path'
import { expect, PROJECT, test } from './support/launch.ts'
import { choice, dropFile, tick } from './support/tables.ts'

test('from a dropped table of prices and shares to the finding, its study and one of its models', async ({
  workbench,
}) => {
  test.slow()
  const { page } = workbench
  await dropFile(workbench, join(PROJECT, 'examples/data/coffee.csv'))
  await expect(page.getByRole('status', { name: 'Identification' })).toContainText(
    'Nested logit; Logit; CES; PCAIDS; Linear',
  )
  await expect(tick(workbench, 'Row 10 is a fringe')).toBeChecked()
  await tick(workbench, 'Aroma').check()
  await tick(workbench, 'Brasa').check()
  for (const [name, text] of Object.entries({
    'Outside share, from': '20',
    'Outside share, to': '50',
    'Saving, from': '0',
    'Saving, to': '5',
    Draws: '3',
  }))
    await workbench.field(name).fill(text)
  await workbench.button('Review').click()
  const finding = page.getByRole('status', { name: 'Finding' })
  await expect(finding).toContainText('rise by 5.7% (Logit) to 13.2% (PCAIDS)', { timeout: 90_000 })
  await expect(workbench.region('Which assumption matters most')).toBeVisible()
  await workbench.save('review.docx', () => workbench.button('Report as Word').click())

  await workbench.button('Open the saved study').click()
  await expect(finding).toContainText('matters most')
  await workbench.unfold('One system in detail')
  await choice(workbench, 'Demand system').selectOption('Logit')
  await expect(workbench.tableRows('Products').first()).toContainText(/Aroma Classic\s*merges/)
  await workbench.region('Price against the saving').scrollIntoViewIfNeeded()
  await workbench.button('Open it as a model').click()

  await page.getByRole('tab', { name: 'Merger' }).click()
  await workbench.unfold('Hypothetical monopolist')
  for (const name of ['Aroma Classic', 'Brasa', 'Daily Cup'])
    await tick(workbench, `Sole seller of ${name}`).check()
  await workbench.button('Test').click()
  await expect(page.getByRole('status', { name: 'The test' })).toContainText('passes at 5.0%')
})

test('one model of price competition is fitted, once its missing figure is given', async ({ workbench }) => {
  await workbench.menu('calibrate')
  await expect(workbench.button('Choose a file…')).toBeVisible()
  await workbench.paste('Brand\tPrice\tUnits\tMargin\nA\t50\t20\t25%\nB\t75\t25\t\nC\t80\t30\t\n')
  await workbench.button('Fit one model instead').click()
  await expect(workbench.page.getByText('the outside share is missing')).toBeVisible()
  await expect(workbench.page.getByRole('checkbox', { name: 'Row 2 is a product' })).toBeChecked()
  await workbench.field('Outside share, %').fill('25')
  await expect(workbench.tableRows('Market').nth(1)).toContainText(/Price sensitivity.*0.1/)
  await expect(workbench.verdict).toContainText('Nash equilibrium at the observed prices')
})
