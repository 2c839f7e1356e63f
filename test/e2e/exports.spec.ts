import { copyFileSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from './support/launch.ts'

const NAMES = ['<b>A&B</b>', '=1+1 \\input{x} 50%_#', 'Ørsted 東京\u0007']
const MODEL = {
  kind: 'market',
  name: 'R&D <i>"test"</i>',
  parameters: { alpha: 120 },
  markets: [{ name: 'Market', price: 'alpha - Q^1.1/2' }],
  cost: '10*q + if(q > 0, 5, 0)',
  firms: NAMES.map((name, i) => ({ name, ...(i === 1 && { cost: 'q^2' }) })),
}

/** With OLIGO_SCREENSHOTS set, the file is kept, to be opened in other programs. */
function read(file: string) {
  if (process.env.OLIGO_SCREENSHOTS) copyFileSync(file, join(process.env.OLIGO_SCREENSHOTS, basename(file)))
  return readFileSync(file)
}

/** The text of each element of this name, as a strict parser reads it. */
const textsIn = ({ page }, xml: string, tag: string) =>
  page.evaluate(
    ([xml, tag]) =>
      [...new DOMParser().parseFromString(xml, 'text/xml').getElementsByTagName(tag)].map(
        (it) => it.textContent,
      ),
    [xml, tag],
  )

const pagesOf = (pdf: Buffer) =>
  [...pdf.toString('latin1').matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)].map(([, ...sides]) =>
    sides.map((side) => Math.round(Number(side))),
  )

test("figures and reports carry the user's words and units, as text", async ({ workbench }) => {
  const { page } = workbench
  const edit = () => workbench.region('Demand and costs').getByRole('button', { name: 'Figure…' }).click()
  await workbench.openModel(MODEL)
  await workbench.unfold('Units')
  await workbench.field('Unit of money').fill('€')
  await workbench.field('Unit of output').fill('t')
  await workbench.solve()
  await expect(workbench.region('Key figures').getByRole('group', { name: 'Price' })).toContainText('€/t')

  await test.step('SVG, with edited titles', async () => {
    await edit()
    await workbench.field('Title').fill('Costs & <script>')
    await workbench.field('Horizontal axis').fill('Tonnes a year')
    const svg = read(
      await workbench.save('figure.svg', () => workbench.button('Save SVG').click()),
    ).toString()
    expect(await textsIn(workbench, svg, 'text')).toEqual(
      expect.arrayContaining([
        'Costs & <script>',
        'Tonnes a year',
        'Price and marginal cost (€/t)',
        NAMES[0],
        NAMES[1],
        'Ørsted 東京 ',
      ]),
    )
    expect(svg).toContain('width="6.4in"')
  })

  await test.step('PDF and the clipboard, at another size and without the title', async () => {
    await edit()
    await page.getByLabel('Show the title').uncheck()
    await page.getByRole('spinbutton', { name: 'Width' }).fill('5')
    await expect(
      page.getByRole('dialog').locator('svg text').getByText('Demand and marginal costs'),
    ).toHaveCount(0)
    const pdf = read(await workbench.save('figure.pdf', () => workbench.button('Save PDF').click()))
    expect(pagesOf(pdf)).toEqual([[5 * 72, 4 * 72]])
    expect(pdf.includes('/Subtype /Image')).toBe(false)

    await edit()
    await workbench.button('Copy image').click()
    await expect(workbench.notices).toContainText('Copied the figure')
    expect(await workbench.app.evaluate(({ clipboard }) => clipboard.readImage().getSize())).toEqual({
      width: 1500,
      height: 1200,
    })
    read(await workbench.export('Demand, cost and surplus', 'SVG'))
  })

  await test.step('the report', async () => {
    const parts = unzipSync(
      read(await workbench.save('report.docx', () => workbench.button('Report as Word').click())),
    )
    const xml = strFromU8(parts['word/document.xml'])
    const texts = await textsIn(workbench, xml, 'w:t')
    expect(texts).toEqual(
      expect.arrayContaining([
        MODEL.name,
        'The question',
        NAMES[0],
        NAMES[1],
        'Output (t)',
        'Figure 1. Demand, cost and surplus',
        await workbench.figure('Price').innerText(),
      ]),
    )
    expect(texts.join(' ')).toMatch(/Nash equilibrium.*Malitsky.*Oligopoly Workbench \d/)
    expect(await textsIn(workbench, xml, 'm:oMath')).toEqual([
      expect.stringMatching(/^P.*α.*Q1\.12$/),
      expect.stringContaining('otherwise'),
      expect.stringMatching(/^C=1\+1.\\input\{x\}.50%_#.*q2$/),
    ])
    expect(xml).not.toContain('\\char')
    const pdf = read(await workbench.save('report.pdf', () => workbench.button('Report as PDF').click()))
    expect(pagesOf(pdf).length).toBeGreaterThan(2)
  })

  for (const [name, button] of [
    ['tables.tex', 'Save as LaTeX'],
    ['tables.xlsx', 'Save as Excel workbook'],
  ]) {
    await workbench.button('All tables').click()
    expect(read(await workbench.save(name, () => workbench.button(button).click())).length).toBeGreaterThan(
      500,
    )
  }
})
