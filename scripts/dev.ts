import { ELECTRON_VITE, run, script } from './commands.ts'
import { electronBinary, launchArguments } from './electron/index.ts'
import { requireDisplay, requireSandbox } from './electron/system.ts'

await script(async (parameters) => {
  requireDisplay()
  process.env.ELECTRON_EXEC_PATH = await electronBinary()
  if (!parameters.includes('--no-sandbox')) requireSandbox(process.env.ELECTRON_EXEC_PATH)
  await run([...ELECTRON_VITE, 'dev', '--watch', '--', ...launchArguments(), ...parameters])
})
