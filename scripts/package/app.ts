import { build } from 'electron-vite'

/** Builds the window into out/, with the notices that its bundled libraries' licences ask for. */
export async function buildApp(): Promise<void> {
  await build({ logLevel: 'warn', build: { license: { fileName: 'licenses.md' } } })
}
