import { readFileSync } from 'node:fs'
import { expect, readCsv, test } from './support/launch.ts'

// Murphy, Sherali and Soyster (1982).
const PUBLISHED = [36.932511, 41.818142, 43.706579, 42.65924, 39.178953]
const BETAS = [1.2, 1.1, 1, 0.9, 0.8]

const priceAt = (outputs: number[]) => (5000 / outputs.reduce((sum, q) => sum + q)) ** (1 / 1.1)

/** Marginal revenue less marginal cost, written out by hand. */
function marginalProfits(outputs: number[], costs: number[]) {
  const [price, total] = [priceAt(outputs), outputs.reduce((sum, q) => sum + q)]
  return outputs.map((q, i) => price * (1 - q / (1.1 * total)) - costs[i] - (q / 5) ** (1 / BETAS[i]))
}

test('the first launch is one click from the published equilibrium', async ({ workbench, stored }) => {
  await expect(workbench.modelName).toHaveValue('Five firms')
  await workbench.solve()
  await expect(workbench.figure('Price')).toHaveText('18.30')
  expect(stored.runs()[0].result.point).toEqual(PUBLISHED.map((output) => expect.closeTo(output, 5)))
})

test('change a cost, solve, export, quit, and find the run whole', async ({ workbench, launch, stored }) => {
  await workbench.firms.enter(0, 'c', '7.5')
  await workbench.solve()
  await expect(workbench.verdict).toContainText('Nash equilibrium')

  const [run] = stored.runs()
  const { point } = run.result
  const points = stored.points(run.id)
  const price = priceAt(point)
  expect(run).toMatchObject({ stop: 'converged', verdict: 'equilibrium', price: expect.closeTo(price, 10) })
  expect(run.model.firms[0].parameters.c).toBe(7.5)
  for (const slope of marginalProfits(point, [7.5, 8, 6, 4, 2])) expect(Math.abs(slope)).toBeLessThan(1e-8)
  expect(points).toHaveLength(run.iterations + 1)
  expect(points.at(-1)).toEqual(point)

  await expect(workbench.figure('Price')).toHaveText(price.toFixed(2))
  await expect(workbench.tableRows('Firms')).toContainText(point.map((output: number) => output.toFixed(2)))

  const iterates = readCsv(await workbench.export('Iterates', 'CSV'))
  expect(iterates.map((row) => [...'ABCDE'].map((firm) => row[`x:${firm}`]))).toEqual(points)
  expect(iterates.map((row) => row.iteration)).toEqual([...points.keys()])

  const firms = readCsv(await workbench.export('Firms', 'CSV'))
  expect(firms.map((row) => row.Output)).toEqual(point)

  await workbench.page.emulateMedia({ colorScheme: 'dark' })
  const png = await workbench.export('Iterates', 'PNG')
  expect(readFileSync(png).subarray(1, 4).toString()).toBe('PNG')
  const image = await workbench.app.evaluate(({ nativeImage }, file) => {
    const opened = nativeImage.createFromPath(file)
    const pixels = opened.toBitmap()
    const counts: Record<string, number> = {}
    for (let i = 0; i < pixels.length; i += 4) {
      const colour = ((pixels[i + 2] << 16) | (pixels[i + 1] << 8) | pixels[i]).toString(16).padStart(6, '0')
      counts[colour] = (counts[colour] ?? 0) + 1
    }
    return { ...opened.getSize(), counts }
  }, png)
  expect(image).toMatchObject({ width: 1920, height: 1200 })
  expect(image.counts.ffffff).toBeGreaterThan(0.9 * 1920 * 1200)
  for (const firm of ['0072b2', 'e69f00', '009e73', 'cc79a7', 'd55e00'])
    expect(image.counts[firm]).toBeGreaterThan(2000)

  await workbench.quit()
  const again = await launch()
  await expect(again.figure('Price')).toHaveText(price.toFixed(2))
  await again.menu('showHistory')
  await expect(again.tableRows()).toHaveText([new RegExp(`Five firms\\s*Equilibrium\\s*${price.toFixed(2)}`)])
  await again.tableRows().click()
  await expect(again.verdict).toContainText('Nash equilibrium')
  await expect(await again.firms.cell(0, 'c')).toHaveText('7.5')
  await again.page.getByRole('slider', { name: 'Iteration' }).fill('12')
  await expect(again.page.getByRole('list', { name: 'Chosen iterate' }).getByRole('listitem')).toContainText(
    points[12].map((output) => output.toPrecision(4)),
  )
})
