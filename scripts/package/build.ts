// Builds the npm package. Node runs no TypeScript from node_modules, so the source cannot be shipped as it is.
import { join } from 'node:path'
import { build } from 'vite'
import { PROJECT } from '../commands.ts'
import { writeDeclarations } from './declarations.ts'

const LIBRARY = join(PROJECT, 'src/index.ts')
const OUTPUT = join(PROJECT, 'out/package')

await build({
  root: PROJECT,
  configFile: false,
  logLevel: 'warn',
  build: {
    ssr: true,
    target: 'node20',
    outDir: OUTPUT,
    rolldownOptions: {
      input: {
        index: LIBRARY,
        oligo: join(PROJECT, 'src/cli/main.ts'),
        'sweep-thread': join(PROJECT, 'src/studies/sweep/sweep-thread.ts'),
      },
      // One flat folder, since a sweep looks for its threads' entry beside its own code.
      output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
    },
  },
})
writeDeclarations(LIBRARY, join(OUTPUT, 'types'))
