import { expect, readCsv, readJson, test } from './support/launch.ts'

const near = (values) => values.map((value) => expect.closeTo(value, 7))

test('a reader runs the paper, learns where it fails, and corrects it', async ({ workbench, stored }) => {
  const { page } = workbench
  const example = async (name, button) => {
    await workbench.menu('showPaper')
    await workbench.region(name).getByRole('button', { name: button }).click()
  }
  const status = (title) => page.getByRole('listitem', { name: title }).locator('.badge')
  const energy = workbench.region('Energy of (3.13)')

  await example('Five companies', 'Run')
  await expect(workbench.verdict).toContainText('Not a solution')
  await expect(workbench.verdict).toContainText('69 iterations')
  await expect(page.getByText('The cause is α = 0.5804')).toContainText('a gap of 0.08688')
  await expect(energy).toContainText('(2.8) fails')
  await expect(page.getByRole('list', { name: 'Chosen iterate' })).toContainText('x2 -0.4069 (z -0.4069)')

  await page.getByRole('combobox', { name: 'Cost of' }).selectOption('x2')
  await page.getByRole('slider', { name: 'Weight γ' }).fill('1')
  await expect(workbench.region('Prox of x2')).toContainText('γ = 4.47')
  await expect(async () => {
    const points = readCsv(await workbench.export('Prox of x2', 'CSV')).filter((row) =>
      row.Series.startsWith('Prox'),
    )
    expect(points.map((row) => row.Prox)).toEqual(
      near(points.map((row) => row['Argument z'] / (1 + 20 / Math.sqrt(5)))),
    )
    expect(points.length).toBeGreaterThan(100)
  }).toPass()
  await page.getByRole('combobox', { name: 'Cost of' }).selectOption('x5')
  await page.getByRole('slider', { name: 'Weight γ' }).fill('-0.3')

  await workbench.button('Run with α = 1').click()
  await expect(workbench.verdict).toContainText('Solution. The gap')
  await expect(energy).toContainText(/never rises.\s+\(2.8\) holds/)
  await expect(workbench.button('Run with α = 1')).toBeHidden()
  expect(
    stored
      .runs()
      .map(({ result }) => result.verdict)
      .sort(),
  ).toEqual(['equilibrium', 'not-equilibrium'])

  await example('Counterexample to Theorem 3.1', 'Check the assumptions')
  for (const title of ['A1', 'A2', 'A3', 'A4', '(3.12)']) await expect(status(title)).toHaveText('holds')
  await expect(status('(2.8) at the arguments of the run')).toHaveText('fails')
  await workbench.field('α').fill('3')
  await expect(status('A2')).toHaveText('fails')
  await workbench.field('α').fill('0')
  await expect(page.getByText('The assumptions cannot be checked')).toContainText('Constant α')

  await workbench.menu('showPaper')
  await page.getByRole('spinbutton', { name: 'Matrices' }).fill('2')
  await workbench.button('Run the experiments').click()
  await expect(page.getByRole('status', { name: 'Conclusion' })).toContainText(/0 of 12 runs.*12 of 12 do/)
  const rows = readCsv(await workbench.save('all.csv', () => workbench.button('All runs as CSV').click()))
  expect(rows).toHaveLength(54)
  await workbench.button('Open α = 1').nth(17).click()
  await expect(workbench.verdict).toContainText(`${rows[35]['Iterations, α = 1']} iterations`)
  await expect(energy).toContainText('never rises')
})

test('an inequality is built in its editor', async ({ workbench, stored }) => {
  const { page } = workbench
  const form = page.getByRole('combobox', { name: 'Form of the operator' })
  const saved = async (name) => readJson(await workbench.save(name, () => workbench.menu('saveModel')))
  const latestPoint = () => stored.runs().sort((a, b) => b.id - a.id)[0].result.point

  await workbench.menu('newInequality')
  await form.selectOption('formulas')
  await expect(workbench.field('Operator formula 1')).toHaveValue('2*x1 + x2 - 4')
  await workbench.field('Operator formula 1').fill('x1 - 3')
  await workbench.field('Operator formula 2').fill('x2 - 4')
  await workbench.unfold('Linear constraints')
  await workbench.button('Add constraint').click()
  await workbench.grid('Constraints').enter(0, 'At most', '-1')
  await expect(page.getByRole('alert')).toContainText('No point satisfies Limit 1')
  await workbench.grid('Constraints').enter(0, 'At most', '3')
  await workbench.solve()
  // With T = x − (3, 4), the solution is the nearest point of K.
  expect(latestPoint()).toEqual(near([1, 2]))

  await workbench.grid('Constraints').select(0, 'x1')
  await workbench.button('Remove Limit 1').click()
  await form.selectOption('matrix')
  await workbench.unfold('Ball')
  await page.getByRole('checkbox', { name: 'K is a ball' }).check()
  await workbench.field('Radius').fill('2.5')
  await workbench.solve()
  await expect.poll(latestPoint).toEqual(near([1.5, 2]))

  await page.getByRole('spinbutton', { name: 'Seed' }).fill('7')
  await workbench.button('Draw a matrix').click()
  await expect(workbench.grid('Matrix').row(0).nth(1)).toContainText('.')
  const { operator, ball, constraints } = await saved('drawn.json')
  const [[a, b], [c, d]] = operator.matrix
  expect({ b, ball, constraints }).toEqual({ b: c, ball: { radius: 2.5 }, constraints: undefined })
  expect((a + d) / 2 + Math.hypot((a - d) / 2, b)).toBeCloseTo(1, 12)

  await workbench.unfold('Method')
  await page.getByRole('combobox', { name: 'Method' }).selectOption('paper')
  await page.getByRole('combobox', { name: 'Preset' }).selectOption({ index: 2 })
  await workbench.field('Constant α').focus()
  await expect(workbench.field('Constant α')).toHaveValue(/^0\.74164078/)
})
