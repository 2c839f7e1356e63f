import { ELECTRON_VITE, run, script } from './commands.ts'
import { electronBinary, launchArguments } from './electron/index.ts'
import { requireDisplay } from './electron/system.ts'

await script(async (parameters) => {
  requireDisplay()
  process.env.ELECTRON_EXEC_PATH = await electronBinary()
  await run([...ELECTRON_VITE, 'dev', '--watch', '--', ...launchArguments(), ...parameters])
})
