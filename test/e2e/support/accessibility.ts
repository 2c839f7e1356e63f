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

/** The texts that their own box, or one around them, cuts at the side. A fold's summary is only a preview. */
export function findClipped() {
  const clipped = []
  const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT)
  while (walker.nextNode()) {
    const { parentElement: holder, textContent } = walker.currentNode
    if (
      !textContent.trim() ||
      !holder.checkVisibility() ||
      holder.closest('.summary, .katex, option, [aria-hidden]')
    )
      continue
    const range = document.createRange()
    range.selectNodeContents(walker.currentNode)
    const text = range.getBoundingClientRect()
    for (let box = holder; box; box = box.parentElement) {
      // The editor's tables and long formulas scroll.
      if (box.matches('[role=grid]')) break
      const { left, right } = box.getBoundingClientRect()
      const cuts = getComputedStyle(box).overflowX !== 'visible' || box.matches('.card')
      if (cuts && (text.left < left - 0.5 || text.right > right + 0.5))
        clipped.push(textContent.trim().slice(0, 60))
    }
  }
  return [...new Set(clipped)]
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
  await expect(target).toBeVisible()
  for (let presses = 0; presses < 150 && !(await hasFocus()); presses++)
    await target.page().keyboard.press(key)
  await expect(target).toBeFocused()
}

/** Reaches a control by Tab alone, and presses a key on it. */
export async function activate(target: Locator, key = 'Enter') {
  await reach(target)
  await target.page().keyboard.press(key)
}
