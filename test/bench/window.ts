// The window's speed, in real Electron: `npm run -s test:e2e -- -c test/bench/window.config.ts`.
import { writeFileSync } from 'node:fs'
import { loadavg } from 'node:os'
import { join } from 'node:path'
import { expect, test } from '../e2e/support/launch.ts'
import { malitsky } from '../instances.ts'

const LAUNCHES = 5
const MOVES = 100
/** Between an answer and the slider's next move. */
const PAUSE_MS = 100
const ROWS = 100_000
/** Long enough for the work that follows a step, such as saving, to count towards it. */
const AFTERMATH_MS = 1000

const ms = (time) => `${time.toFixed(0)} ms`
const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))]

/** Looks on every frame, since Playwright's own waiting slows to a look a second. */
const shows = ({ page }, selector, text = '') =>
  page.waitForFunction(
    ([selector, text]) =>
      [...document.querySelectorAll(selector)].some((it) => it.textContent.includes(text)),
    [selector, text],
    { timeout: 120_000 },
  )

/** The longest task of the page's main thread since the last call. The browser reports those over 50 ms. */
const longestTask = ({ page }) =>
  page.evaluate(async () => {
    const since = window.measuredUntil ?? 0
    await new Promise((resolve) => setTimeout(resolve))
    const observer = new PerformanceObserver(() => {})
    observer.observe({ type: 'longtask', buffered: true })
    const tasks = observer.takeRecords().filter(({ startTime }) => startTime >= since)
    observer.disconnect()
    window.measuredUntil = performance.now()
    return Math.max(0, ...tasks.map(({ duration }) => duration))
  })

test('launch', async ({ launch }) => {
  const times = []
  for (let i = 0; i < LAUNCHES; i++) {
    const began = performance.now()
    const workbench = await launch()
    await expect(workbench.button('Solve')).toBeEnabled()
    times.push(performance.now() - began)
    await workbench.quit()
  }
  console.log(`Launch until Solve can be pressed: first ${ms(times[0])}, median ${ms(quantile(times, 0.5))}`)
})

const LOGIT = {
  kind: 'bertrand',
  name: 'Twenty products',
  demand: { system: 'logit', priceSensitivity: 'alpha', size: 1000 },
  parameters: { alpha: 1.1 },
  cost: 'c*q',
  products: Array.from({ length: 20 }, (_, j) => ({
    name: `P${j}`,
    owner: `Owner ${j % 5}`,
    quality: 2 + (j % 7) / 4,
    parameters: { c: 1 + (j % 3) / 2 },
  })),
}

for (const [name, model, parameter] of [
  ['20 firms', malitsky('a', 20, 1), 'gamma'],
  ['20 logit products', LOGIT, 'alpha'],
]) {
  test(`a slider, with ${name}`, async ({ workbench }) => {
    await workbench.openModel(model)
    await workbench.solve()
    await workbench.page.waitForTimeout(AFTERMATH_MS)

    const times = await workbench.page.getByRole('slider', { name: parameter, exact: true }).evaluate(
      async (slider, [moves, pause]) => {
        const figures = document.querySelector('[aria-label="Key figures"]')
        const measured = []
        for (let move = 1; move <= moves; move++) {
          const changed = new Promise((resolve) => {
            const observer = new MutationObserver(() => resolve(observer.disconnect()))
            for (const figure of figures.querySelectorAll('dd'))
              observer.observe(figure, { subtree: true, childList: true, characterData: true })
          })
          const began = performance.now()
          slider.value = 1.1 + move / 200 + (move % 2) / 5
          slider.dispatchEvent(new Event('input'))
          await changed
          await new Promise(requestAnimationFrame)
          // A message that is posted within a frame arrives once the frame is painted.
          await new Promise((resolve) => {
            const { port1, port2 } = new MessageChannel()
            port1.onmessage = resolve
            port2.postMessage(null)
          })
          const isVerified = document
            .querySelector('[aria-label="Verdict"]')
            .textContent.includes('Nash equilibrium')
          measured.push(isVerified ? performance.now() - began : Infinity)
          await new Promise((resolve) => setTimeout(resolve, pause))
        }
        return measured
      },
      [MOVES, PAUSE_MS],
    )
    console.log(
      `Slider with ${name}, until the verified figures are painted: median ${ms(quantile(times, 0.5))}, 9 in 10 within ${ms(quantile(times, 0.9))}, at a load of ${loadavg()[0].toFixed(1)}`,
    )
  })
}

test('100,000 firms', async ({ launch, folder }) => {
  const file = join(folder, 'large.json')
  writeFileSync(file, JSON.stringify(malitsky('a', ROWS, 1)))
  let workbench = await launch()
  await longestTask(workbench)

  console.log(`${'With 100,000 firms'.padEnd(32)}${'Wait'.padStart(10)}${'Longest task'.padStart(16)}`)
  async function step(name, act) {
    const began = performance.now()
    await act()
    const wait = performance.now() - began
    await shows(workbench, 'header', name.includes('history') ? '' : 'Saved')
    await workbench.page.waitForTimeout(AFTERMATH_MS)
    const longest = await longestTask(workbench)
    console.log(
      `${name.padEnd(32)}${ms(wait).padStart(10)}${(longest ? ms(longest) : '< 50 ms').padStart(16)}`,
    )
  }
  const sees = (selector, text?) => shows(workbench, selector, text)
  const seesChart = (title) => sees(`[aria-label="${title}"] canvas`)
  const seesVerdict = () => sees('[aria-label="Verdict"]')
  const lastRow = `[aria-rowindex="${ROWS + 1}"]`

  await step('Open the file', async () => {
    await workbench.openFile(file)
    await sees('[role="gridcell"]', 'F0')
  })
  await step('Scroll to the end, in 20 jumps', async () => {
    await workbench.firms.root.evaluate(async (grid) => {
      for (let jump = 1; jump <= 20; jump++) {
        grid.scrollTop = (grid.scrollHeight * jump) / 20
        await new Promise(requestAnimationFrame)
      }
    })
    await sees(lastRow)
  })
  await workbench.firms.select(ROWS - 1, 'Max')
  for (const text of ['12345', '54321']) {
    await step(`Type ${text} in a cell`, async () => {
      await workbench.press(...text, 'Enter')
      await sees(lastRow, text)
    })
  }
  await step('Undo', async () => {
    await workbench.press('Control+z')
    await sees(lastRow, '12345')
  })
  await step('Type five letters of the name', () => workbench.modelName.pressSequentially('Large'))
  await step('Solve, until the diagram shows', async () => {
    await workbench.button('Solve').click()
    await seesVerdict()
    await seesChart('Demand, cost and surplus')
  })
  await expect(workbench.verdict).toContainText('Nash equilibrium')

  await step('Shares and welfare', async () => {
    await workbench.unfold('Shares and welfare')
    await seesChart('Merit order')
  })
  for (const [name, isShown] of Object.entries({
    'Test a point': () => sees('[aria-label="Point to test"]'),
    'All equilibria': () => sees('button', 'Find all equilibria'),
    Sweep: () => sees('button', 'Run study'),
    Merger: () => sees('button', 'Simulate'),
    Assumptions: () => sees('[aria-label="Assumptions of the paper"]'),
    Result: () => seesChart('Demand, cost and surplus'),
  })) {
    await step(`Tab: ${name}`, async () => {
      if (name === 'Assumptions') await workbench.unfold('Method')
      const link = { 'Test a point': name, Assumptions: "Check the paper's assumptions" }[name]
      await (link ? workbench.button(link) : workbench.page.getByRole('tab', { name })).click()
      await isShown()
    })
  }
  await step('The run in the history', async () => {
    await workbench.menu('showHistory')
    await workbench.tableRows().getByText('Scenario a').click()
    await seesVerdict()
  })

  await workbench.quit()
  await step('Relaunch, until the rows show', async () => {
    workbench = await launch()
    await sees('[role="gridcell"]', 'F0')
  })
  await step('… and then the last result', seesVerdict)
})
