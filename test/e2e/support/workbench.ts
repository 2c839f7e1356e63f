import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, type ElectronApplication, type Page } from '@playwright/test'
import type { Command } from '../../../electron/commands.ts'
import { Grid } from './grid.ts'

/** The running app, as a user sees it. Only the native file dialogs are answered from here. */
export class Workbench {
  readonly app: ElectronApplication
  readonly page: Page
  readonly pageErrors: string[] = []
  readonly #folder: string
  #open = true

  constructor(app: ElectronApplication, page: Page, folder: string) {
    this.app = app
    this.page = page
    this.#folder = folder
    page.on('pageerror', (error) => this.pageErrors.push(String(error)))
    page.on('console', (message) => message.type() === 'error' && this.pageErrors.push(message.text()))
  }

  get modelName() {
    return this.field('Model name')
  }

  get verdict() {
    return this.page.getByRole('status', { name: 'Verdict' })
  }

  get notices() {
    return this.region('Notices')
  }

  get models() {
    return this.page.getByRole('navigation', { name: 'My models' }).getByRole('button')
  }

  get firms() {
    return this.grid('Firms')
  }

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: true })
  }

  field(name: string) {
    return this.page.getByRole('textbox', { name, exact: true })
  }

  region(name: string) {
    return this.page.getByRole('region', { name, exact: true })
  }

  grid(name: string) {
    return new Grid(this.page.getByRole('grid', { name }))
  }

  figure(label: string) {
    return this.region('Key figures').getByRole('group', { name: label, exact: true }).locator('dd')
  }

  /** The rows of a table of results or of runs, without its header. */
  tableRows(region?: string) {
    return (region ? this.region(region) : this.page).locator('table tbody tr')
  }

  async unfold(title: string) {
    await this.page.getByRole('button', { name: new RegExp(`^${title}`), expanded: false }).click()
  }

  /** Several commands all reach the page before the answer to the first. */
  async menu(...commands: Command[]) {
    await this.app.evaluate(
      ({ Menu }, ids) => ids.forEach((id) => Menu.getApplicationMenu()!.getMenuItemById(id)!.click()),
      commands,
    )
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.page.keyboard.press(key.replace('Control', 'ControlOrMeta'))
  }

  /** Waits for the window, and on a first launch opens the five firms. */
  async begin() {
    const start = this.page.getByRole('heading', { name: 'Start', exact: true })
    await expect(this.modelName.or(start)).toBeVisible()
    if (await start.isVisible()) await this.button('Five firms').click()
    await expect(this.modelName).toBeVisible()
  }

  async openExample(name: string) {
    await this.menu('showExamples')
    await this.page.getByRole('main').getByRole('button', { name, exact: true }).click()
    await expect(this.modelName).toHaveValue(name)
  }

  async solve() {
    await this.button('Solve').click()
    await expect(this.verdict.filter({ hasNotText: 'Not kept yet' })).toBeVisible()
  }

  async paste(text: string) {
    await this.app.evaluate(({ clipboard }, copied) => clipboard.writeText(copied), text)
    await this.press('Control+v')
  }

  clipboard() {
    return this.app.evaluate(({ clipboard }) => clipboard.readText())
  }

  /** Does something that asks where to save, and gives the file once it is written. */
  async save(name: string, act: () => Promise<unknown>) {
    const file = join(this.#folder, name)
    await this.app.evaluate(({ dialog }, filePath) => {
      Object.assign(dialog, { showSaveDialog: async () => ({ canceled: false, filePath }) })
    }, file)
    await act()
    await expect(this.notices).toContainText(`Saved ${name}`)
    expect(existsSync(file)).toBe(true)
    return file
  }

  /** Saves the data of a chart or a table, or a chart's figure. */
  export(card: string, format: 'CSV' | 'PNG' | 'SVG' | 'PDF') {
    return this.save(`${card}.${format.toLowerCase()}`, async () => {
      await this.region(card)
        .getByRole('button', { name: format === 'CSV' ? 'CSV' : 'Figure…' })
        .click()
      if (format !== 'CSV') await this.button(`Save ${format}`).click()
    })
  }

  async openFile(file: string) {
    await this.app.evaluate(({ dialog }, chosen) => {
      Object.assign(dialog, { showOpenDialog: async () => ({ canceled: false, filePaths: [chosen] }) })
    }, file)
    await this.menu('openModel')
  }

  async openModel(model: { name: string; [key: string]: unknown }) {
    const file = join(this.#folder, 'opened.json')
    writeFileSync(file, JSON.stringify({ format: 1, ...model }))
    await this.openFile(file)
    await expect(this.modelName).toHaveValue(model.name)
  }

  async quit() {
    if (this.#open) await this.app.close()
    this.#open = false
  }
}
