import { ELECTRON_VITE, PROJECT, run, script } from './commands.ts'
import { electronBinary, launchArguments } from './electron/index.ts'
import { requireDisplay, requireSandbox } from './electron/system.ts'

await script(async (parameters) => {
  requireDisplay()
  const binary = await electronBinary()
  if (!parameters.includes('--no-sandbox')) requireSandbox(binary)
  await run([...ELECTRON_VITE, 'build', '--logLevel=warn'])
  await run([binary, PROJECT, ...launchArguments(), ...parameters])
})
