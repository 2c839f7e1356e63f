import { spawnSync } from 'node:child_process'
import { dirname, join } from 'node:path'
import { type Command, isInstalled, PROJECT, run, ScriptError } from '../commands.ts'

export function isRoot(): boolean {
  return process.getuid?.() === 0
}

function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY) || Boolean(process.env.WAYLAND_DISPLAY)
}

export function requireDisplay(): void {
  if (hasDisplay()) return
  throw new ScriptError(
    'There is no display to open the window on. To solve a market in the terminal, run:\n\n' +
      '  npm run -s oligo -- solve examples/five-firms.json\n',
  )
}

/** The command itself where there is a display, and otherwise the same under Xvfb. */
export async function withDisplay(command: Command): Promise<Command> {
  if (hasDisplay()) return command
  if (!isInstalled('xvfb-run') || !isInstalled('xauth')) await install('A virtual display', ['xvfb', 'xauth'])
  return ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1920x1200x24', ...command]
}

export async function provideLibraries(binary: string): Promise<void> {
  if (process.platform !== 'linux') return
  const linked = spawnSync('ldd', [binary], { encoding: 'utf8', env: { ...process.env, LC_ALL: 'C' } })
  if (linked.error || !linked.stdout.includes('=> not found')) return
  await install('A library that Electron needs', ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1'])
}

/** Chromium would abort with no advice. The script is the one that starts the Linux app. */
export function requireSandbox(binary: string): void {
  if (process.platform !== 'linux' || isRoot()) return
  const script = join(PROJECT, 'electron/resources/start.sh')
  const check = spawnSync('/bin/sh', [script, '--check-sandbox', dirname(binary)], { encoding: 'utf8' })
  if (check.status === 1) throw new ScriptError(check.stderr)
}

export async function provideCompiler(): Promise<void> {
  if (!isInstalled('g++')) await install('A C++ compiler', ['g++'])
}

/** Installs Debian packages as root; anyone else is told what to run. */
async function install(what: string, packages: string[]): Promise<void> {
  if (!isRoot() || !isInstalled('apt-get')) {
    const line = `sudo apt-get install ${packages.map(nameInApt).join(' ')}`
    throw new ScriptError(`${what} is missing. On Debian or Ubuntu, run:\n\n  ${line}\n`)
  }
  console.error(`${what} is missing: installing ${packages.join(', ')}.`)
  await aptGet('update')
  await aptGet('install', '--no-install-recommends', ...packages.map(nameInApt))
}

function aptGet(...parameters: string[]): Promise<void> {
  return run(['apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120', ...parameters], {
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
    stdio: ['ignore', 'ignore', 'inherit'],
  })
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries for 64-bit time. */
function nameInApt(name: string): string {
  const renamed = `${name}t64`
  return spawnSync('apt-cache', ['show', renamed], { stdio: 'ignore' }).status === 0 ? renamed : name
}
