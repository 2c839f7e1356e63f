import { isBuiltin } from 'node:module'
import { dirname, relative, resolve, sep } from 'node:path'
import type { Rule } from 'eslint'
import { PROJECT } from './commands.ts'

/** The parts of src/, each importing only from those before it. */
const LAYERS = [
  'maths',
  'input',
  'report',
  'methods',
  'verdict',
  'games',
  'model',
  'stages',
  'tables',
  'history',
  'studies',
  'cli',
  'index.ts',
]

/** What the renderer may load: all up to model/, and each study's words, tables and design. */
const FREE_OF_NODE =
  /^src\/((maths|input|report|methods|verdict|games|model)\/|(stages|studies\/\w+)\/(report|design)[./])/
/** The page does not compute, so of those it takes nothing that solves or judges. */
const COMPUTING = /^src\/(methods\/(?!settings|list|method\.)|verdict\/|model\/prepare)/
/** The folder of one kind of model. */
const KIND = /^src\/games\/\w+\//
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
    (file.startsWith('renderer/') || FREE_OF_NODE.test(file))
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
    if (LAYERS.indexOf(targetLayer) > LAYERS.indexOf(layer))
      return `src/${layer} comes before src/${targetLayer}, and may not import from it.`
    if (typesOnly) return undefined
    if (FREE_OF_NODE.test(file) && !FREE_OF_NODE.test(target))
      return `The renderer may load this file, and so not ${target}.`
    const kind = KIND.exec(target)?.[0]
    const isListed = file === 'src/games/kinds.ts'
    return kind && !file.startsWith(kind) && !isListed
      ? `Ask the game, or its kind in games/kinds.ts: only ${kind} uses its own files.`
      : undefined
  }
  if (home === 'renderer' && isIn(target, ['src/', 'electron/'])) {
    if (typesOnly || (FREE_OF_NODE.test(target) && !COMPUTING.test(target))) return undefined
    return 'The renderer takes values only from what neither computes nor needs Node. Use "import type", or a job.'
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
