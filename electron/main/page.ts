import { readFile } from 'node:fs/promises'
import { extname, join, sep } from 'node:path'
import { app, protocol } from 'electron'

export const SCHEME = 'workbench'
export const developmentServer = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL

export const PAGE_URL = developmentServer ? `${developmentServer}/` : `${SCHEME}://app/index.html`

/** A link within the page changes only the fragment. */
export const isPageUrl = (url: string) => url.split('#')[0] === PAGE_URL

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

const HEADERS = { 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' }

const CONTENT_TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

/** Must be called before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

/** Serves the built page from `folder`, and nothing outside it. */
export function servePage(folder: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = join(folder, new URL(url).pathname)
    const type = CONTENT_TYPES[extname(file)]
    const body = type && file.startsWith(folder + sep) && (await readFile(file).catch(() => null))
    if (!body) return new Response('Not found', { status: 404 })
    return new Response(body, { headers: { ...HEADERS, 'Content-Type': type } })
  })
}
