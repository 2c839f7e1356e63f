import { expect, readCsv, test } from './support/launch.ts'

const duopoly = {
  kind: 'market',
  name: 'Two rivals',
  cost: '10*q',
  markets: [{ name: 'Market', price: '100 - Q' }],
  firms: [{ name: 'A' }, { name: 'B' }],
}

test('let a firm lead, give it a stake, and let a government move first', async ({ workbench }) => {
  const { page } = workbench
  const verdict = page.getByRole('status', { name: 'Verdict' })
  const price = page.getByRole('group', { name: 'Price', exact: true })
  const lead = page.getByRole('group', { name: 'Leaders' }).getByLabel('A')
  const picture = async (name) =>
    process.env.OLIGO_SCREENSHOTS && page.screenshot({ path: `${process.env.OLIGO_SCREENSHOTS}/${name}.png` })
  await workbench.openModel(duopoly)
  await page.getByRole('button', { name: 'Leaders, stakes and first moves' }).click()

  await lead.check()
  await expect(verdict).toContainText('Stackelberg equilibrium')
  await expect(price).toContainText('32.50')
  expect(readCsv(await workbench.export('What leading changes', 'CSV'))[0]).toMatchObject({
    Figure: 'Price',
    'With leaders': expect.closeTo(32.5, 8),
    'All at once': expect.closeTo(40, 8),
  })
  await lead.uncheck()

  await workbench.button('Add stakes').click()
  const onB = page.getByRole('grid', { name: 'Weights' }).getByRole('row').nth(1).getByRole('gridcell').nth(2)
  await onB.click()
  await page.keyboard.type('0.25\n')
  await expect(page.getByRole('group', { name: 'Modified HHI' })).toContainText('5,714')
  await picture('stakes')
  await onB.click()
  await page.keyboard.press('Delete')

  await page.getByLabel('Add a first move').selectOption('The tax that raises most')
  await page.getByLabel('t to', { exact: true }).fill('90')
  await expect(verdict).toContainText('No better move found')
  await expect(price).toContainText('70.00')
  await picture('first-move')
  await page.getByLabel('to maximise').fill('profit[Z]')
  await expect(page.getByRole('group', { name: 'First move 1' })).toContainText('There is no owner "Z"')
})
