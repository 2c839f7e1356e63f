// npm runs this when it packs the project or installs it from git, and also after installing a checkout's own
// dependencies. That needs no build, and may have neither the tools nor a Node that runs TypeScript.
import { existsSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { env, exit, stderr } from 'node:process'
import { fileURLToPath, URL } from 'node:url'

const NO_TOOLS = `The package cannot be built without its development dependencies. In a checkout, run npm ci first.
npm leaves them out of a global install from git, so do that in two steps:

  npm pack GIT_URL
  npm install --global ./oligopoly-workbench-*.tgz
`

const project = realpathSync(fileURLToPath(new URL('..', import.meta.url)))
const installingDependencies =
  !['pack', 'publish', 'link', 'run', 'run-script'].includes(env.npm_command) &&
  env.npm_config_global !== 'true' &&
  realpathSync(env.npm_config_local_prefix ?? project) === project

if (installingDependencies) exit()
if (!existsSync(join(project, 'node_modules/vite'))) {
  stderr.write(NO_TOOLS)
  exit(1)
}
await import('./package/build.ts')
