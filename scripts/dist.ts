import { ELECTRON_BUILDER, run, script } from './commands.ts'
import { buildApp } from './package/app.ts'

// electron-builder fetches the official Electron itself, or fails. The fallback plays no part here.
await script(async (parameters) => {
  await buildApp()
  await run([...ELECTRON_BUILDER, '--publish', 'never', ...parameters])
})
