import { spawn } from 'node:child_process'
import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { _electron } from '@playwright/test'
import { IPC } from '../../electron/bridge.ts'
import { launchArguments } from '../../scripts/electron/index.ts'
import { test as base, expect, PROJECT } from './support/launch.ts'
import { Workbench } from './support/workbench.ts'

const argumentsFor = (data: string) => [...launchArguments(), `--user-data-dir=${data}`, PROJECT]

const test = base.extend<{ server: { host: string; udpHost: string; contacts: string[] } }>({
  /** Stands for the network: it notes every connection and datagram, and every probe is aimed at it. */
  async server({}, use) {
    const contacts = []
    const http = createServer((_request, response) => response.end()).listen(0, '127.0.0.1')
    const udp = createSocket('udp4').bind(0, '127.0.0.1')
    http.on('connection', () => contacts.push('tcp'))
    udp.on('message', () => contacts.push('udp'))
    await Promise.all([once(http, 'listening'), once(udp, 'listening')])
    const [host, udpHost] = [http, udp].map((socket) => `127.0.0.1:${socket.address().port}`)
    await use({ host, udpHost, contacts })

    expect(contacts).toEqual([])
    await fetch(`http://${host}`)
    expect(contacts).toEqual(['tcp'])
    http.close().closeAllConnections()
    udp.close()
  },
})

/** Chromium reports each refusal on the console, where any other error still fails the test. */
function forgive({ pageErrors }: Workbench, refusals: RegExp) {
  pageErrors.splice(0, Infinity, ...pageErrors.filter((error) => !refusals.test(error)))
}

test('the page has no Node, no permissions, and runs only its own scripts', async ({ workbench, folder }) => {
  const { app, page } = workbench
  expect(
    await app.evaluate(({ webContents }) =>
      webContents.getAllWebContents().map((one) => one.getLastWebPreferences()),
    ),
  ).toMatchObject([
    {
      sandbox: true,
      contextIsolation: true,
      webSecurity: true,
      nodeIntegration: false,
      nodeIntegrationInSubFrames: false,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: false,
    },
  ])
  const globals = ['require', 'process', 'module', 'Buffer', 'global', 'ipcRenderer', 'workbench']
  expect(await page.evaluate((names) => names.filter((name) => name in window), globals)).toEqual([
    'workbench',
  ])
  expect(await page.evaluate(() => Object.keys(window.workbench))).toEqual([
    'verbs',
    'onCommand',
    'onClosing',
  ])

  const file = join(folder, 'outside.js')
  writeFileSync(file, 'window.ran = "file"')
  const scripts = await page.evaluate(async (outside) => {
    const add = (fields) => document.head.appendChild(Object.assign(document.createElement('script'), fields))
    const load = (src) =>
      new Promise((done) => add({ src, onload: () => done(src), onerror: () => done(null) }))
    add({ textContent: 'window.ran = "inline"' })
    setTimeout('window.ran = "text"')
    const sources = [outside, 'data:text/javascript,', '/..%2F..%2Feslint.config.js']
    return { loaded: (await Promise.all(sources.map(load))).filter(Boolean), ran: window.ran ?? null }
  }, pathToFileURL(file).href)
  expect(scripts).toEqual({ loaded: [], ran: null })

  const names = ['camera', 'microphone', 'geolocation', 'notifications', 'midi', 'clipboard-read']
  const permissions = await page.evaluate(async (names) => {
    const states = names.map(async (name) => (await navigator.permissions.query({ name })).state)
    const reading = navigator.clipboard.readText().catch((error) => error.message)
    return Promise.all([...states, Notification.requestPermission(), reading])
  }, names)
  expect(permissions).toEqual([...names.map(() => 'denied'), 'denied', expect.stringMatching(/denied/i)])
  await page.evaluate(() => navigator.clipboard.writeText('Copied'))
  expect(await workbench.clipboard()).toBe('Copied')
  forgive(workbench, /Content Security Policy|local resource|404/)
})

test('the page goes nowhere, opens nothing and reaches no server', async ({ server, workbench }) => {
  const { app, page } = workbench
  const [home, url] = [page.url(), `http://${server.host}/`]
  await page.evaluate(async ({ host, udpHost }) => {
    const url = `http://${host}/`
    const add = (tag, fields) => document.body.appendChild(Object.assign(document.createElement(tag), fields))
    for (const rel of ['preconnect', 'prefetch', 'stylesheet']) add('link', { rel, href: url })
    for (const tag of ['img', 'script', 'iframe', 'webview']) add(tag, { src: url })
    add('form', { action: url }).submit()
    navigator.sendBeacon(url)
    await fetch(url).catch(() => null)
    await new Promise((ended) => (new WebSocket(`ws://${host}`).onerror = ended))

    const turn = { urls: `turn:${host}?transport=tcp`, username: 'a', credential: 'b' }
    const peer = new RTCPeerConnection({ iceServers: [{ urls: `stun:${udpHost}` }, turn] })
    peer.createDataChannel('probe')
    await peer.setLocalDescription()
    await new Promise((ended) => {
      peer.onicegatheringstatechange = () => peer.iceGatheringState === 'complete' && ended(null)
      setTimeout(ended, 3000)
    })
  }, server)

  // Main is bound by no content security policy, and is refused all the same.
  expect(await app.evaluate(({ net }, url) => net.fetch(url).then(() => 'reached', String), url)).toContain(
    'ERR_BLOCKED_BY_CLIENT',
  )
  expect(await page.evaluate((url) => [window.open(url), window.open()], url)).toEqual([null, null])

  for (const target of [url, new URL('other.html', home).href]) {
    const prevented = await app.evaluate(({ BrowserWindow }, target) => {
      const { webContents } = BrowserWindow.getAllWindows()[0]
      const heard = new Promise((resolve) =>
        webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
      )
      void webContents.executeJavaScript(`location.href = ${JSON.stringify(target)}`)
      return heard
    }, target)
    expect(prevented).toBe(true)
  }
  expect(
    await app.evaluate(({ webContents }) => webContents.getAllWebContents().map((one) => one.getURL())),
  ).toEqual([home])
  forgive(workbench, /Content Security Policy/)
})

test('a first launch, with typing and solving, asks for nothing, not even a dictionary', async ({
  server,
  folder,
}) => {
  const log = join(folder, 'network.json')
  const app = await _electron.launch({
    executablePath: process.env.ELECTRON_EXEC_PATH,
    // Through the proxy, a request for any host would come to the test's server and no further.
    args: [`--log-net-log=${log}`, `--proxy-server=${server.host}`, ...argumentsFor(join(folder, 'data'))],
  })
  const workbench = new Workbench(app, await app.firstWindow(), folder)
  try {
    await workbench.begin()
    await workbench.modelName.pressSequentially(' mispeled ')
    await workbench.solve()
  } finally {
    await workbench.quit()
  }
  // The log shows even an attempt that failed.
  const [constants, ...events] = readFileSync(log, 'utf8').split('\n')
  expect(constants).toContain('URL_REQUEST_START_JOB')
  expect(events.length).toBeGreaterThan(1)
  expect(events.filter((event) => /"url":/.test(event))).toEqual([])
})

test('main refuses bad payloads, and any sender but the page', async ({ workbench, folder }) => {
  const { app, page } = workbench
  const elsewhere = join(folder, 'elsewhere.sqlite')
  const call = (verb, request) =>
    page.evaluate(([verb, request]) => window.workbench.verbs[verb](request).reply, [verb, request])

  expect(await call('listDrafts', {})).toHaveProperty('value')
  for (const [verb, request] of [
    ['listDrafts', { history: elsewhere }],
    ['saveModelFile', { model: {}, suggestedName: 'Model', file: elsewhere }],
    ['openRun', { id: '1 OR 1' }],
    ['run', null],
  ])
    expect(await call(verb, request)).toEqual({
      failure: { message: expect.stringContaining('was refused') },
    })
  expect(existsSync(elsewhere)).toBe(false)

  // Only main can put these strangers in place: another window, and another document in our own.
  const preload = join(folder, 'preload.cjs')
  const message = JSON.stringify({ verb: 'listDrafts', call: 1, request: {} })
  writeFileSync(
    preload,
    `require('electron').contextBridge.exposeInMainWorld('ask', () => require('electron').ipcRenderer.invoke('${IPC.call}', ${message}))`,
  )
  const replies = await app.evaluate(async ({ BrowserWindow }, preload) => {
    const { webContents: own } = BrowserWindow.getAllWindows()[0]
    const home = own.getURL()
    const other = new BrowserWindow({ show: false, webPreferences: { preload } })
    await other.loadURL('data:text/html,')
    const fromWindow = await other.webContents.executeJavaScript('ask().catch(String)')
    other.destroy()
    await own.loadURL('data:text/html,')
    const fromDocument = await own.executeJavaScript('workbench.verbs.listDrafts({}).reply')
    await own.loadURL(home)
    return { fromWindow, fromDocument }
  }, preload)
  expect(replies).toEqual({
    fromWindow: expect.stringContaining('No handler'),
    fromDocument: { failure: { message: 'Only the workbench page may call.' } },
  })
  await expect(workbench.modelName).toBeVisible()
})

test('markup in names, notes and mistakes is shown as text', async ({ workbench, folder }) => {
  const { page } = workbench
  const markup = (name: string) => `<img class="injected" alt="${name}">`
  const injected = page.locator('.injected')
  await workbench.openModel({
    kind: 'market',
    name: markup('model'),
    notes: markup('notes'),
    cost: '30*q',
    markets: [{ name: markup('market'), price: '120 - Q' }],
    firms: [{ name: markup('firm'), owner: markup('owner') }, { name: 'B' }],
    constraints: [{ name: markup('constraint'), limit: 50 }],
  })
  await workbench.solve()
  await expect(workbench.tableRows('Firms').first()).toContainText(markup('firm'))
  await expect(workbench.models.filter({ hasText: markup('model') })).toHaveCount(1)
  await expect(injected).toHaveCount(0)

  await workbench.menu('showHistory')
  await expect(page.getByRole('table', { name: 'Runs' })).toContainText(markup('model'))
  await expect(injected).toHaveCount(0)

  const mistaken = join(folder, 'mistaken.json')
  writeFileSync(mistaken, JSON.stringify({ format: 1, kind: 'market', [markup('key')]: 1 }))
  await workbench.openFile(mistaken)
  await expect(workbench.notices).toContainText(markup('key'))
  await expect(injected).toHaveCount(0)
})

test('a second launch ends, and brings the first window to the front', async ({ workbench, folder }) => {
  const { app } = workbench
  const windows = () =>
    app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows().map((one) => [one.isVisible(), one.isFocused()]),
    )
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide())
  await expect.poll(windows).toEqual([[false, false]])

  const second = spawn(process.env.ELECTRON_EXEC_PATH, argumentsFor(join(folder, 'data')), {
    stdio: 'ignore',
  })
  try {
    await expect.poll(() => second.exitCode).toBe(0)
  } finally {
    second.kill('SIGKILL')
  }
  await expect.poll(windows).toEqual([[true, true]])
})
