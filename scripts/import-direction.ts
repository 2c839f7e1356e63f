import { isBuiltin } from 'node:module'
import { dirname, relative, resolve, sep } from 'node:path'
import type { Rule } from 'eslint'
import { PROJECT } from './commands.ts'

/** The parts of src/, each importing only from those before it. */
const LAYERS = [
  'formula',
  'scalar',
  'model',
  'inequality',
  'methods',
  'verification',
  'market',
  'equilibria',
  'mergers',
  'paper',
  'report',
  'tables',
  'history',
  'jobs',
  'cli',
  'index.ts',
]

/** The renderer loads report/, and so may end up loading anything before it. */
const FREE_OF_NODE = LAYERS.slice(0, LAYERS.indexOf('report') + 1).map((layer) => `src/${layer}/`)
const RENDERER_VALUES = ['src/formula/', 'src/model/', 'src/report/', 'src/methods/settings.ts']
const DATA = ['examples/', 'package.json']
const NODE_PACKAGES = /^(electron|better-sqlite3)(\/|$)/
const WINDOW_PACKAGES = /^(electron|vue|pinia|reka-ui|chart\.js)(\/|$)/

function isIn(path: string, places: string[]): boolean {
  return places.some((place) => path.startsWith(place))
}

function objectionToPackage(file: string, name: string, typesOnly: boolean): string | undefined {
  if (file.startsWith('src/') && WINDOW_PACKAGES.test(name)) return `src/ must work without ${name}.`
  if (
    !typesOnly &&
    (isBuiltin(name) || NODE_PACKAGES.test(name)) &&
    isIn(file, ['renderer/', ...FREE_OF_NODE])
  ) {
    return `The renderer may load this file, and has no ${name}.`
  }
  return undefined
}

function objectionToFile(file: string, target: string, typesOnly: boolean): string | undefined {
  const [home, layer] = file.split('/')
  const [targetHome, targetLayer] = target.split('/')
  if (isIn(target, DATA)) return undefined

  if (home === 'src' && targetHome === 'src') {
    const unknown = [layer, targetLayer].find((name) => !LAYERS.includes(name))
    if (unknown !== undefined) return `Give src/${unknown} its place in scripts/import-direction.ts.`
    if (LAYERS.indexOf(targetLayer) <= LAYERS.indexOf(layer)) return undefined
    return `src/${layer} comes before src/${targetLayer}, and may not import from it.`
  }
  if (home === 'renderer' && isIn(target, ['src/', 'electron/'])) {
    if (typesOnly || isIn(target, RENDERER_VALUES)) return undefined
    return `The renderer takes values only from ${RENDERER_VALUES.join(', ')}. Use "import type", or a job.`
  }
  if (targetHome === home || targetHome === 'src') return undefined
  return `${home}/ may not import from ${targetHome}.`
}

function inProject(path: string): string {
  return relative(PROJECT, path).replaceAll(sep, '/')
}

/** What imports, re-exports, `import()` calls and `import()` types have in common. */
interface Import {
  type: string
  source?: { value?: unknown } | null
  importKind?: string
  exportKind?: string
}

/** An ESLint rule for the files of src/, electron/ and renderer/. */
export const importDirection: Rule.RuleModule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = inProject(context.filename)

    function check(node: Rule.Node): void {
      const { type, source, importKind, exportKind } = node as Import
      const name = source?.value
      if (typeof name !== 'string') return
      // `import { type A }` still loads the module, so only a whole `import type` counts.
      const typesOnly = type === 'TSImportType' || (importKind ?? exportKind) === 'type'
      const message = name.startsWith('.')
        ? objectionToFile(file, inProject(resolve(dirname(context.filename), name)), typesOnly)
        : objectionToPackage(file, name, typesOnly)
      if (message !== undefined) context.report({ node, message })
    }

    return {
      ImportDeclaration: check,
      ImportExpression: check,
      TSImportType: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    }
  },
}
