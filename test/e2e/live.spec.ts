import { market } from '../builders.ts'
import { expect, test } from './support/launch.ts'

test('the result follows a slider, and only what is kept goes to the history', async ({ workbench }) => {
  const { page } = workbench
  await workbench.openModel(market('a - Q', ['30*q', '30*q'], { parameters: { a: 120 } }))
  await page.getByRole('tab', { name: 'Live' }).click()
  await expect(workbench.figure('Price')).toHaveText('60.00')

  // The price is (a + 2 × 30) / 3.
  const slider = page.getByRole('slider', { name: 'a', exact: true })
  await slider.fill('147')
  await expect(workbench.figure('Price')).toHaveText('69.00')
  await workbench.press('ArrowRight', 'ArrowRight', 'ArrowRight')
  await expect(workbench.figure('Price')).toHaveText('70.00')
  await expect(workbench.verdict).toContainText('Nash equilibrium')
  await expect(workbench.region('Demand and costs').getByRole('img')).toBeVisible()
  await expect(workbench.button('History')).toHaveText('History')

  await workbench.button('Keep').click()
  await expect(page.getByRole('tab', { name: 'Result' })).toHaveAttribute('aria-selected', 'true')
  await expect(workbench.figure('Price')).toHaveText('70.00')
  await workbench.menu('showHistory')
  await expect(workbench.tableRows()).toHaveText([/70\.00/])
})

test('the manual opens offline, is searched, and follows its own links', async ({ workbench }) => {
  const { page } = workbench
  await workbench.menu('showHelp')
  await page.getByRole('searchbox').fill('primal-dual interior-point')
  await expect(page.getByRole('navigation', { name: 'Pages' }).getByRole('button')).toHaveText(['Methods'])
  await page.getByRole('article').getByRole('button', { name: 'the verdict' }).click()
  await expect(page.getByRole('heading', { name: 'The verdict' })).toBeFocused()
})
