import type { Locator } from '@playwright/test'

/** A spreadsheet-like table of the editor. Rows count from 0, and columns go by their titles. */
export class Grid {
  readonly root: Locator

  constructor(root: Locator) {
    this.root = root
  }

  get titles() {
    return this.root.getByRole('columnheader')
  }

  row(row: number) {
    return this.root.locator(`[aria-rowindex="${row + 2}"]`).getByRole('gridcell')
  }

  async cell(row: number, title: string) {
    await this.titles.getByText(title, { exact: true }).waitFor()
    const titles = await this.titles.allInnerTexts()
    return this.row(row).nth(titles.map((text) => text.trim()).indexOf(title))
  }

  async select(row: number, title: string) {
    await (await this.cell(row, title)).click()
  }

  async enter(row: number, title: string, text: string) {
    const { keyboard } = this.root.page()
    await this.select(row, title)
    await (text ? keyboard.type(text) : keyboard.press('Delete'))
    await keyboard.press('Enter')
  }
}
