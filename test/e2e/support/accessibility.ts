import { join } from 'node:path'
import { AxeBuilder } from '@axe-core/playwright'
import { expect, type Locator } from '@playwright/test'
import type { Workbench } from './workbench.ts'

/** What looks clickable, yet is out of reach of Tab, and of the arrows within a list of tabs or a grid. */
function findMouseOnly() {
  const isStop = (element) => element.tabIndex >= 0 && element.checkVisibility()
  const isReached = (element) => {
    const group = element.closest('[role=tablist], [role=grid], tr, label')
    for (let outer = element; outer; outer = outer.parentElement) if (isStop(outer)) return true
    return [...(group ?? element).querySelectorAll('*')].some(isStop)
  }
  return [...document.querySelectorAll('body *')]
    .filter(
      (element) => element.matches('button, input, select') || getComputedStyle(element).cursor === 'pointer',
    )
    .filter((element) => element.checkVisibility() && !isReached(element))
    .map((element) => element.outerHTML.slice(0, 120))
}

/** Once `ready` shows, expects no serious or critical finding of axe on the screen, in light and in dark. */
export async function audit({ page }: Workbench, screen: string, ready: Locator) {
  await expect(ready).toBeVisible()
  expect.soft(await page.evaluate(findMouseOnly), `${screen}, by keyboard`).toEqual([])
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme })
    // Electron cannot open the blank page in which axe otherwise finishes.
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ['violations'] })
    // Only the colours change with the scheme.
    if (colorScheme === 'dark') axe.withRules(['color-contrast', 'link-in-text-block'])
    const findings = (await axe.analyze()).violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`))
    expect.soft(findings, `${screen}, ${colorScheme}`).toEqual([])

    const folder = process.env.OLIGO_SCREENSHOTS
    if (folder) await page.screenshot({ path: join(folder, `${screen}-${colorScheme}.png`) })
  }
}

/** Presses Tab, or another key, until the focus reaches `target`. */
export async function reach(target: Locator, key = 'Tab') {
  const hasFocus = () => target.evaluate((element) => element === document.activeElement)
  for (let presses = 0; presses < 80 && !(await hasFocus()); presses++)
    await target.page().keyboard.press(key)
  await expect(target).toBeFocused()
}
