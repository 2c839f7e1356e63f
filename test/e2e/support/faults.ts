import { spawn } from 'node:child_process'
import { join } from 'node:path'
import { _electron } from '@playwright/test'
import { launchArguments } from '../../../scripts/electron/index.ts'
import { PROJECT } from './launch.ts'
import { Workbench } from './workbench.ts'

/** Starts the app on the test's data folder, without waiting for any screen. The caller ends it. */
export async function startApp(folder: string, executablePath = process.env.ELECTRON_EXEC_PATH) {
  const app = await _electron.launch({
    executablePath,
    args: [...launchArguments(), `--user-data-dir=${join(folder, 'data')}`, PROJECT],
  })
  return new Workbench(app, await app.firstWindow(), folder)
}

/** The ids of this app's own processes, or of those that run its jobs. */
export async function processesOf({ app }: Workbench, only?: 'jobs') {
  const all = await app.evaluate(({ app }) => app.getAppMetrics())
  return all
    .filter(({ serviceName }) => !only || serviceName === 'node.mojom.NodeService')
    .map(({ pid }) => pid)
}

export function startCommand(...args: unknown[]) {
  const child = spawn(process.execPath, [join(PROJECT, 'src/cli/main.ts'), ...args.map(String)], {
    // Playwright sets this, and Node warns if the user has set NO_COLOR.
    env: { ...process.env, FORCE_COLOR: undefined },
  })
  const output = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr'] as const)
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text))
  const ended = new Promise<typeof output & { status: number | null }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  )
  return { child, ended }
}

export const FIVE_FIRMS = join(PROJECT, 'examples/five-firms.json')

/** Answers the next dialogs that ask for a file to open. */
export const chooseFile = ({ app }: Workbench, file: string) =>
  app.evaluate(({ dialog }, chosen) => {
    Object.assign(dialog, { showOpenDialog: async () => ({ canceled: false, filePaths: [chosen] }) })
  }, file)

/** Solves with so small a step that only the limit ends the run. */
export async function beginCrawl(workbench: Workbench, iterations: number) {
  await workbench.unfold('Method')
  await workbench.page.getByRole('combobox', { name: 'Method' }).selectOption('fixed')
  await workbench.field('Step λ').fill('1e-9')
  await workbench.field('Iteration limit').fill(String(iterations))
  await workbench.press('Control+Enter')
}
