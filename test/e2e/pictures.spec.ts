// Draws the manual's pictures with the window itself:
//   OLIGO_PICTURES=docs/pictures npm run -s test:e2e -- pictures.spec
import { copyFileSync, mkdirSync } from 'node:fs'
import { vary } from './support/experiments.ts'
import { expect, test } from './support/launch.ts'

const FOLDER = process.env.OLIGO_PICTURES
const DUOPOLY = {
  kind: 'market',
  name: 'Two rivals',
  cost: 'c*q',
  markets: [{ name: 'Market', price: '100 - Q' }],
  firms: ['A', 'B'].map((name) => ({ name, parameters: { c: 10 } })),
}

async function draw(workbench, card, name) {
  mkdirSync(FOLDER, { recursive: true })
  copyFileSync(await workbench.export(card, 'SVG'), `${FOLDER}/${name}.svg`)
}

if (FOLDER) {
  test('quantities', async ({ workbench }) => {
    await workbench.openModel(DUOPOLY)
    await draw(workbench, 'Demand, cost and surplus', 'duopoly')
    await workbench.page.getByRole('tab', { name: 'Sweep' }).click()
    await vary(workbench, 1, 'c of A', { From: 0, To: 50, Points: 11 })
    await workbench.button('Run study').click()
    await expect(workbench.button('Stop')).toBeHidden()
    await draw(workbench, 'Price against c of A', 'sweep')
  })

  test('fixed costs', async ({ workbench }) => {
    await workbench.openExample('Fixed cost 30')
    await draw(workbench, 'Reaction curves', 'three-equilibria')
    await workbench.openModel({ ...DUOPOLY, cost: 'c*q + if(q > 0, 50, 0)' })
    await workbench.solve()
    await draw(workbench, 'Profit, others fixed', 'start-up')
  })

  test('convergence', async ({ workbench }) => {
    await workbench.solve()
    await draw(workbench, 'Convergence', 'convergence')
  })

  test('prices', async ({ workbench }) => {
    await workbench.openExample('Three brands')
    await draw(workbench, 'Cost and markup', 'markups')
    await workbench.openExample('Two kinds of buyer')
    await workbench.button('Test a point').click()
    await workbench.grid('Point').select(0, 'Price')
    await workbench.paste('2.21998975\n1.87479624')
    await expect(workbench.verdict).toContainText('serving only')
    await draw(workbench, 'Profit, other prices fixed', 'two-peaks')
  })
}
