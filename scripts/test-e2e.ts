import { ELECTRON_VITE, PLAYWRIGHT, run, script } from './commands.ts'
import { electronBinary } from './electron/index.ts'
import { withDisplay } from './electron/system.ts'

await script(async (parameters) => {
  process.env.ELECTRON_EXEC_PATH = await electronBinary()
  await run([...ELECTRON_VITE, 'build', '--logLevel=warn'])
  await run(await withDisplay([...PLAYWRIGHT, 'test', ...parameters]))
})
