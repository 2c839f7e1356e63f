import { app, type Session, type WebContents } from 'electron'
import { developmentServer, isPageUrl, SCHEME } from './page.ts'

/** Nothing in these leaves the process. */
const LOCAL_SCHEMES = [SCHEME, 'blob', 'data', 'devtools']

const isPermitted = (permission: string) => permission === 'clipboard-sanitized-write'

function mayLoad(address: string): boolean {
  const { protocol, host } = new URL(address)
  if (LOCAL_SCHEMES.includes(protocol.slice(0, -1))) return true
  return developmentServer !== undefined && host === new URL(developmentServer).host
}

/** Keeps every page in its place and off the network. Must be called before the app is ready. */
export function confineApp(): void {
  // Preconnection and WebRTC open sockets without a request. With this rule no host resolves, even by number.
  if (!developmentServer) app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND')
  app.on('session-created', confineSession)
  app.on('web-contents-created', (_event, contents) => confineContents(contents))
}

function confineSession(session: Session): void {
  session.setPermissionRequestHandler((_contents, permission, answer) => answer(isPermitted(permission)))
  session.setPermissionCheckHandler((_contents, permission) => isPermitted(permission))
  session.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayLoad(url) }))
  session.on('will-download', (event) => event.preventDefault())
  // The spell checker would download a dictionary for each of its languages.
  session.setSpellCheckerLanguages([])
  session.setSpellCheckerEnabled(false)
}

function confineContents(contents: WebContents): void {
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp')
  contents.on('will-attach-webview', (event) => event.preventDefault())
  contents.on('will-frame-navigate', (event) => {
    if (!event.isMainFrame || !isPageUrl(event.url)) event.preventDefault()
  })
}
