import { join } from 'node:path'
import { expect, PROJECT, readJson, test } from './support/launch.ts'

test('a new name becomes a parameter or a column', async ({ workbench }) => {
  await workbench.press('Control+n')
  await expect(workbench.modelName).toHaveValue('New market')
  await workbench.field('Demand formula').fill('')
  await workbench.field('Demand formula').pressSequentially('choke - b*Q')
  await workbench.field('Parameter choke').pressSequentially('110.0')
  await workbench.button('Remove a, which no formula uses').click()
  await workbench.field('Cost formula').fill('c*q + delta*q^2')
  await expect(workbench.firms.titles).toHaveText(['Firm', 'c', 'δ', 'Min', 'Max'])
  await workbench.firms.enter(0, 'δ', '1')
  await workbench.firms.enter(1, 'δ', '1')
  await workbench.solve()
  // 110 − 3q = 10 + 2q
  await expect(workbench.figure('Price')).toHaveText('70.00')

  const saved = readJson(await workbench.save('model.json', () => workbench.press('Control+s')))
  expect(saved.parameters).toEqual({ b: 1, choke: 110 })
  expect(saved.firms[1]).toEqual({ name: 'B', parameters: { c: 10, delta: 1 } })
})

test('templates replace a formula and its parameters', async ({ workbench }) => {
  for (const section of ['Demand', 'Cost']) {
    await workbench.region(section).getByTitle('Choose a template').click()
    await workbench.page.getByRole('menuitem', { name: /^Linear/ }).click()
  }
  await expect(workbench.firms.titles).toHaveText(['Firm', 'c', 'Min', 'Max'])
  await workbench.solve()
  // (100 + 10 + 8 + 6 + 4 + 2) / 6
  await expect(workbench.figure('Price')).toHaveText('21.67')
})

test('the table works by keyboard, with undo and redo', async ({ workbench }) => {
  const { firms, page } = workbench
  await firms.select(0, 'Firm')
  await page.keyboard.type('Acme')
  await workbench.press('Tab', '9', 'ArrowDown', 'F2', 'ArrowLeft', '1', 'Enter', '5', 'Escape')
  await expect(firms.row(0)).toContainText(['Acme', '9'])
  await expect(firms.row(1).nth(1)).toHaveText('18')
  await expect(firms.row(2).nth(1)).toHaveText('6')

  await workbench.press('Shift+ArrowDown', 'Shift+ArrowRight', 'Control+c')
  expect(await workbench.clipboard()).toBe('6\t1\n4\t0.9')
  await workbench.press('Escape', 'Tab')
  await expect(workbench.region('Firms').getByRole('slider')).toBeFocused()

  await workbench.field('Cost formula').press('End')
  await page.keyboard.type(' + 100')
  await workbench.press('Control+z')
  await expect(workbench.field('Cost formula')).not.toHaveValue(/\+ ?1?0*$/)
  await workbench.press('Control+z', 'Control+z')
  await expect(firms.row(0)).toContainText(['Acme', '10'])
  await workbench.menu('redo')
  await expect(firms.row(0)).toContainText(['Acme', '9'])
  await expect(firms.row(1).nth(1)).toHaveText('8')
})

test('a pasted block adds firms, and is one step of undo', async ({ workbench, stored }) => {
  const { firms } = workbench
  await firms.select(4, 'Firm')
  await workbench.paste(Array.from({ length: 200 }, (_, i) => `Plant ${i}\t${i % 7}\t1.5\r\n`).join(''))
  await expect(firms.root).toHaveAttribute('aria-rowcount', '205')
  await workbench.solve()
  const [{ model, verdict }] = stored.runs()
  expect(verdict).toBe('equilibrium')
  expect(model.firms.at(-1)).toEqual({ name: 'Plant 199', parameters: { c: 3, beta: 1.5 } })

  await workbench.press('Control+z')
  await expect(firms.root).toHaveAttribute('aria-rowcount', '6')
  await firms.select(0, 'Max')
  await workbench.paste('1\t2\t3')
  await expect(workbench.notices).toContainText('3 columns wide')
  await expect(await firms.cell(0, 'Max')).toHaveText('none')
})

test('an inequality takes a pasted matrix', async ({ workbench, stored }) => {
  await workbench.menu('newInequality')
  const matrix = workbench.grid('Matrix')
  await matrix.select(0, 'x1')
  await workbench.paste('[2 1 0 -4; 1 2 0 -5; 0 0 1 -7]')
  await expect(matrix.titles).toHaveText(['x1', 'x2', 'x3', 'Offset b'])
  await matrix.enter(2, 'x3', '2')
  await workbench.grid('Variables').enter(2, 'Max', '3')
  await workbench.solve()
  const [{ result }] = stored.runs()
  expect(result).toMatchObject({ verdict: 'equilibrium', point: [1, 2, 3].map((x) => expect.closeTo(x, 8)) })
})

for (const example of ['three-regions', 'river-basin', 'taxes', 'differentiated']) {
  test(`${example} comes through an edit and a save with nothing else changed`, async ({ workbench }) => {
    const file = join(PROJECT, 'examples', `${example}.json`)
    const model = readJson(file)
    await workbench.openFile(file)
    await expect(workbench.modelName).toHaveValue(model.name)
    await workbench.firms.enter(0, 'Min', '1')
    model.firms[0].min = 1
    expect(readJson(await workbench.save('saved.json', () => workbench.menu('saveModel')))).toEqual(model)
  })
}

test('a deleted model can be brought back, and otherwise stays deleted', async ({ workbench, launch }) => {
  await workbench.menu('newMarket')
  await workbench.modelName.fill('Cement')
  await workbench.button('Delete model').click()
  await expect(workbench.models).toHaveText(['Five firms'])
  await workbench.notices.getByRole('button', { name: 'Undo' }).click()
  await workbench.models.getByText('Five firms').click()
  await workbench.button('Delete model').click()
  await workbench.quit()
  await expect((await launch()).models).toHaveText(['Cement'])
})
