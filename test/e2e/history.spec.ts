import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { METHODS } from '../../src/methods/settings.ts'
import { expect, readCsv, test } from './support/launch.ts'
import type { Workbench } from './support/workbench.ts'

/** Each of n firms makes (120 − c) / (n + 1). */
const market = (name: string, c: number, firms: string[]) => ({
  kind: 'market',
  name,
  parameters: { c },
  markets: [{ name: 'Market', price: '120 - Q' }],
  cost: 'c*q',
  firms: firms.map((firm) => ({ name: firm })),
})

const names = (workbench: Workbench) => workbench.tableRows().getByRole('rowheader').getByRole('button')
const tick = (workbench: Workbench, id: number) =>
  workbench.page.getByRole('checkbox', { name: `Tick ${id}`, exact: true }).check()
const choose = (workbench: Workbench, name: string, label: string) =>
  workbench.page.getByRole('combobox', { name }).selectOption({ label })

async function importFile(workbench: Workbench, file: string) {
  await workbench.app.evaluate(({ dialog }, chosen) => {
    Object.assign(dialog, { showOpenDialog: async () => ({ canceled: false, filePaths: [chosen] }) })
  }, file)
  await workbench.button('Import…').click()
}

test('runs of two launches are found, labelled, compared, deleted, shared and imported', async ({
  workbench: first,
  launch,
  stored,
}) => {
  test.slow()
  await first.openModel(market('Duopoly', 30, ['A', 'B']))
  await first.solve()
  await first.menu('showHistory')
  await first.button('Name, tags and note').click()
  await first.field('Name').fill('<b>Before</b>')
  await first.field('Add a tag').fill('entry')
  await first.press('Enter')
  await first.field('Note').fill('For the referee')
  await first.press('Escape')
  await first.button('Star').click()
  await expect(first.button('Star')).toHaveAttribute('aria-pressed', 'true')
  await first.quit()

  const workbench = await launch()
  const { page } = workbench
  for (const model of [market('Triopoly', 24, ['C', 'B', 'A']), market('Monopoly', 30, ['A'])]) {
    await workbench.openModel(model)
    await workbench.solve()
  }
  await workbench.menu('showHistory')
  await expect(names(workbench)).toHaveText(['Monopoly', 'Triopoly', '<b>Before</b>'])

  await test.step('find', async () => {
    const filters = {
      '<b>Before</b>': [
        () => page.getByRole('searchbox').fill('REFEREE duopoly'),
        () => choose(workbench, 'Tag', 'entry'),
        () => workbench.button('Starred only').click(),
      ],
      Triopoly: [() => choose(workbench, 'Model', 'Triopoly'), () => page.getByLabel('At most').fill('50')],
    }
    for (const [name, ways] of Object.entries(filters)) {
      for (const filter of ways) {
        await filter()
        await expect(names(workbench)).toHaveText([name])
        await workbench.button('Clear filters').click()
        await expect(names(workbench)).toHaveCount(3)
      }
    }
    await page.getByLabel('To date').fill('2001-01-01')
    await expect(page.getByText('Nothing matches')).toBeVisible()
    await workbench.button('Clear filters').click()
    await workbench.button('Price').click()
    await expect(names(workbench)).toHaveText(['Monopoly', '<b>Before</b>', 'Triopoly'])
    const list = readCsv(await workbench.save('list.csv', () => workbench.button('CSV').click()))
    expect(list[1]).toMatchObject({ Run: 1, Tags: 'entry', Note: 'For the referee', Starred: 1 })
  })

  await test.step('compare', async () => {
    await tick(workbench, 1)
    await expect(workbench.button('Compare')).toBeDisabled()
    await tick(workbench, 2)
    await workbench.button('Compare').click()
    await expect(workbench.tableRows('Inputs that differ')).toHaveText([
      /c\s*30\s*24/,
      /Firm C\s*absent\s*present/,
    ])
    expect(readCsv(await workbench.export('Outcomes', 'CSV'))[0]).toMatchObject({
      Outcome: 'Price',
      Change: expect.closeTo(-12, 7),
      '% change': expect.closeTo(-0.2, 7),
    })
    await choose(workbench, 'Baseline', 'Triopoly')
    await expect(workbench.tableRows('Outcomes').first()).toContainText('25.0%')
    await choose(workbench, 'Variable', 'C')
    await expect(async () => {
      const path = readCsv(await workbench.export('Iterates', 'CSV'))
      expect(new Set(path.map(({ Series }) => Series))).toEqual(new Set(['Triopoly']))
      expect(path.at(-1)['Value of C']).toBeCloseTo(24, 7)
    }).toPass()
    await workbench.button('All tables').click()
    const latex = await workbench.save('comparison.tex', () => workbench.button('Save as LaTeX').click())
    expect(readFileSync(latex, 'utf8')).toContain('Profit by firm')
    await workbench.button('Back to the history').click()
  })

  const iterates = [1, 2].map((id) => stored.points(id))
  const file = await workbench.save('runs.oligo', () => workbench.button('Share').click())

  await test.step('delete, undo, and empty the bin', async () => {
    await workbench.button('Delete').click()
    await expect(names(workbench)).toHaveText(['Monopoly'])
    await workbench.button('Undo').click()
    await expect(names(workbench)).toHaveCount(3)
    await page.getByRole('checkbox', { name: 'Tick all' }).check()
    await workbench.button('Delete').click()
    await expect(page.getByText('No runs yet')).toBeVisible()
    const size = statSync(stored.file).size
    await workbench.button(/^Bin: 3 entries/).click()
    await workbench.button(/^Empty the bin/).click()
    await workbench.button('Delete for good').click()
    await expect(workbench.notices).toContainText('Emptied the bin')
    expect(stored.runs()).toEqual([])
    expect(statSync(stored.file).size).toBeLessThan(size)
    await workbench.menu('showModel')
    await expect(page.getByText('Not kept yet')).toBeVisible()
    await workbench.menu('showHistory')
  })

  await test.step('import', async () => {
    await importFile(workbench, file)
    await expect(names(workbench)).toHaveText(['Triopoly', '<b>Before</b>'])
    expect(stored.runs().map(({ id }) => stored.points(id))).toEqual(iterates)
    await importFile(workbench, file)
    await expect(workbench.notices).toContainText('2 already here')
    writeFileSync(file, readFileSync(file).subarray(0, -20))
    await importFile(workbench, file)
    await expect(workbench.notices).toContainText('damaged')
    expect(stored.runs()).toHaveLength(2)
  })

  await test.step('slide over an imported run, rerun it, and compare every method', async () => {
    await names(workbench).last().click()
    await expect(page.getByRole('note')).toHaveText('For the referee')
    await page.getByRole('slider', { name: 'Iteration' }).fill('1')
    await expect(page.getByRole('list', { name: 'Chosen iterate' })).toContainText(
      iterates[0][1][0].toPrecision(4),
    )
    await workbench.button('Rerun').click()
    await expect(workbench.notices).toContainText(
      `${iterates[0].length} iterates that both runs have are the same to the bit`,
    )
    expect(stored.points(stored.runs().at(-1).id)).toEqual(iterates[0])
    await workbench.button('Compare methods').click()
    await expect(workbench.tableRows('Runs')).toContainText([...METHODS])
    await expect(workbench.tableRows('Inputs that differ')).toHaveText([/^Method/])
    await workbench
      .button(/^Open run/)
      .last()
      .click()
    await workbench.button('Back to the comparison').click()
    await expect(workbench.tableRows('Runs')).toHaveCount(METHODS.length)
  })
})

test('Undo in the search box takes back the typing, and stays on the screen', async ({ workbench }) => {
  await workbench.menu('showHistory')
  const search = workbench.page.getByRole('searchbox')
  await search.click()
  await workbench.page.keyboard.insertText('cement')
  await workbench.press('Control+z')
  await expect(search).toHaveValue('')
  await workbench.menu('redo')
  await expect(search).toHaveValue('cement')
})
