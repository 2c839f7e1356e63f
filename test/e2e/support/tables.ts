import type { Workbench } from './workbench.ts'

/** Answers the dialog of "Choose a file…". */
export async function chooseTable(workbench: Workbench, file: string) {
  await workbench.app.evaluate(({ dialog }, chosen) => {
    Object.assign(dialog, { showOpenDialog: async () => ({ canceled: false, filePaths: [chosen] }) })
  }, file)
  await workbench.button('Choose a file…').click()
}

/** Drags a file from the disk onto the window, through the browser's own drag and drop. */
export async function dropFile({ page }: Workbench, file: string) {
  const session = await page.context().newCDPSession(page)
  const data = { items: [], files: [file], dragOperationsMask: 1 }
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data })
  }
  await session.detach()
}

export const choice = ({ page }: Workbench, name: string) => page.getByRole('combobox', { name, exact: true })
export const tick = ({ page }: Workbench, name: string) => page.getByRole('checkbox', { name, exact: true })
