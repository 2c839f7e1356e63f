import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { mkdir, readlink, rename, rm, symlink } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { MODULES, run } from '../../commands.ts'
import { cached } from '../cache.ts'
import { provideCompiler } from '../system.ts'

const PACKAGE = join(MODULES, 'better-sqlite3')
const ADDON = 'better_sqlite3.node'
/** better-sqlite3 prefers a file here to its prebuilt ones. */
export const LINK = join(PACKAGE, 'build/Release', ADDON)

const WRAPPERS = join(import.meta.dirname, 'primitive-references.cpp')
const WRAPPED = ['napi_create_reference', 'napi_get_reference_value', 'napi_delete_reference']
const COMPILE = ['-c', '-O1', '-fPIC', '-fvisibility=hidden', '-w']

/** Gives better-sqlite3 a build of its unchanged sources for Node-API 8, the newest that the fallback has. */
export async function linkFallbackSqlite(): Promise<void> {
  const inputs = [join(PACKAGE, 'package.json'), WRAPPERS, import.meta.filename]
  const folder = await cached('better-sqlite3', inputs.map(readText), compile)
  const newLink = `${LINK}.${randomUUID()}`
  await mkdir(dirname(LINK), { recursive: true })
  await symlink(join(folder, ADDON), newLink)
  await rename(newLink, LINK)
}

/** Goes back to the prebuilt file that releases carry. A build of the developer's own is no link, and stays. */
export async function unlinkFallbackSqlite(): Promise<void> {
  if (await readlink(LINK).catch(() => undefined)) await rm(LINK, { force: true })
}

async function compile(folder: string): Promise<void> {
  await provideCompiler()
  console.error('Compiling better-sqlite3 for the fallback, once…')
  const inFolder = { cwd: folder }
  const sqlite = join(PACKAGE, 'deps/sqlite3')
  const headers = [sqlite, join(MODULES, 'node-addon-api'), join(MODULES, 'node-api-headers/include')]
  const addonFlags = [
    '-std=c++20',
    ...headers.map((path) => `-I${path}`),
    ...definesIn('binding.gyp').map((flag) => flag.replace(/NAPI_VERSION=\d+/, 'NAPI_VERSION=8')),
  ]
  await Promise.all([
    run(['gcc', ...COMPILE, ...definesIn('deps/defines.gypi'), join(sqlite, 'sqlite3.c')], inFolder),
    run(['g++', ...COMPILE, ...addonFlags, join(PACKAGE, 'src/better_sqlite3.cpp'), WRAPPERS], inFolder),
  ])

  const objects = ['sqlite3.o', 'better_sqlite3.o', 'primitive-references.o']
  const linkerFlags = ['-Wl,-Bsymbolic', ...WRAPPED.map((name) => `-Wl,--wrap=${name}`), '-ldl', '-pthread']
  await run(['g++', '-shared', '-o', ADDON, ...objects, ...linkerFlags], inFolder)
  await Promise.all(objects.map((name) => rm(join(folder, name))))
}

/** The first `defines` list of one of the package's GYP files, as compiler flags. */
function definesIn(file: string): string[] {
  const list = /'defines':\s*\[([^\]]*)\]/.exec(readText(join(PACKAGE, file)))
  if (list === null) throw new Error(`better-sqlite3's ${file} has no list of defines.`)
  return Array.from(list[1].matchAll(/'([^']+)'/g), ([, define]) => `-D${define}`)
}

function readText(path: string): string {
  return readFileSync(path, 'utf8')
}
