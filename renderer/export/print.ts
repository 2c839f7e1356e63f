import { h, nextTick, render, type Component } from 'vue'
import { saveFile } from '../ui/exports.ts'

let printing: Promise<unknown> = Promise.resolve()

/**
 * Saves a component as a PDF. Main prints the page, whose styles for print hide all but that component.
 * `page` is the body of a CSS `@page` rule.
 */
export function savePdf(name: string, page: string, component: Component, props: object): Promise<void> {
  async function print(): Promise<void> {
    const paper = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'paper' }))
    const sheet = new CSSStyleSheet()
    sheet.replaceSync(`@page { ${page} }`)
    document.adoptedStyleSheets = [sheet]
    try {
      render(h(component, props), paper)
      await nextTick()
      // Fonts are fetched only once a layout needs them.
      paper.getBoundingClientRect()
      await document.fonts.ready
      await saveFile('writePdf', { suggestedName: name })
    } finally {
      render(null, paper)
      paper.remove()
    }
  }
  const saved = printing.then(print)
  printing = saved.catch(() => undefined)
  return saved
}
