import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { activate, audit, findClipped, reach } from './support/accessibility.ts'
import { expect, PROJECT, test } from './support/launch.ts'
import { choice, tick } from './support/tables.ts'

const TUTORIAL = readFileSync(join(PROJECT, 'docs/tutorial.md'), 'utf8')

/** Checks a screen with axe, in light and dark, and that nothing on it is clipped. */
const stepOf = (workbench) => async (name: string, ready) => {
  await audit(workbench, `tutorial-${name}`, ready)
  await expect
    .configure({ soft: true, timeout: 3000 })
    .poll(() => workbench.page.evaluate(findClipped), name)
    .toEqual([])
}

test('the tutorial is walked by keyboard alone, and its figures are those on the screen', async ({
  workbench,
}) => {
  test.slow()
  const { page } = workbench
  const { keyboard } = page
  await page.setViewportSize({ width: 1280, height: 720 })
  const step = stepOf(workbench)
  const quotes = async (place, ...figures: string[]) => {
    for (const figure of figures) {
      await expect(place).toContainText(figure)
      expect(TUTORIAL).toContain(figure)
    }
  }

  await activate(workbench.button('New model'))
  await activate(workbench.button('Open a spreadsheet'))
  await activate(workbench.button('cement.xlsx'))
  await reach(workbench.field('Price'))
  await keyboard.type('95')
  await activate(choice(workbench, 'Marginal cost'), 'ArrowDown')
  await quotes(page.getByRole('main'), '0.807')
  await step('fit', page.getByRole('status', { name: 'Identification' }))

  await activate(workbench.button('Create model'))
  await expect(workbench.modelName).toHaveValue('cement')
  await workbench.press('Control+Enter')
  await expect(workbench.verdict).toContainText('iterations')
  await quotes(workbench.region('Key figures'), '95.00', '8,000')
  await step('result', workbench.region('Demand, cost and surplus').getByRole('img'))

  await activate(page.getByRole('slider', { name: 'a', exact: true }), 'PageUp')
  await step('slider', page.getByText('Not kept yet'))
  await workbench.press('Control+z')

  await reach(page.getByRole('tab', { name: 'Result' }))
  await reach(page.getByRole('tab', { name: 'Merger' }), 'ArrowRight')
  for (const owner of ['Alder', 'Corran']) await activate(tick(workbench, owner), 'Space')
  await activate(workbench.button('Simulate'))
  await quotes(workbench.region('Key figures'), '6.9%', '1,200', '43.4%')
  await step('merger', workbench.region('Key figures'))

  await reach(workbench.field('Cost saving'), 'Shift+Tab')
  await keyboard.type('5')
  await activate(choice(workbench, 'Divest a plant'), 'Space')
  await workbench.press('ArrowDown', 'ArrowDown', 'Enter')
  await activate(workbench.button('Simulate'))
  await quotes(workbench.region('Key figures'), '0.7%')

  await workbench.press('Control+2')
  const names = ['cement: Alder + Corran, 5% saved, Alder Quay sold', 'cement: Alder + Corran', 'cement']
  await expect(workbench.tableRows().getByRole('rowheader').getByRole('button')).toHaveText(names)
  expect(TUTORIAL).toContain(names[0])
  for (const row of [0, 1]) await activate(workbench.tableRows().nth(row).getByRole('checkbox'), 'Space')
  await step('history', workbench.button('Compare'))
  await activate(workbench.button('Compare'))
  await quotes(workbench.tableRows('Outcomes').first(), '95.00', '101.54')
  await step('compare', workbench.region('Split of surplus').getByRole('img'))

  await activate(workbench.region('Price').getByRole('button', { name: 'Figure…' }))
  await reach(workbench.field('Title'))
  await keyboard.type('The price of cement')
  await step('figure', page.getByRole('img', { name: 'The price of cement' }))
  await workbench.save('price.pdf', () => activate(workbench.button('Save PDF')))
  await workbench.save('cement.docx', async () => {
    await reach(workbench.button('Report as Word'), 'Shift+Tab')
    await workbench.press('Enter')
  })
})

test('the review of a merger is walked by keyboard alone', async ({ workbench }) => {
  test.slow()
  const { page } = workbench
  const step = stepOf(workbench)
  const finding = page.getByRole('status', { name: 'Finding' })
  await page.setViewportSize({ width: 1280, height: 720 })

  await workbench.press('Control+/')
  await activate(
    page.getByRole('navigation', { name: 'Pages' }).getByRole('button', { name: /^Review a merger/ }),
  )
  await activate(workbench.button('coffee.csv'))
  await step('review-table', page.getByRole('status', { name: 'Identification' }))
  for (const owner of ['Aroma', 'Brasa']) await activate(tick(workbench, owner), 'Space')
  await activate(workbench.button('Review'))
  await expect(finding).toContainText('5.7% (Logit) to 13.2% (PCAIDS)', { timeout: 90_000 })
  await activate(page.getByRole('button', { name: /^One system in detail/ }))
  await step('review-detail', workbench.region('Products'))
  await workbench.save('review.pdf', async () => {
    await reach(workbench.button('Report as PDF').first(), 'Shift+Tab')
    await workbench.press('Enter')
  })
  await step('review-finding', finding)
})
