// Stands in for Electron's default app, which the fallback lacks: `electron FOLDER` runs the app in FOLDER.
const { join, resolve } = require('node:path')
const { app } = require('electron')

const folder = resolve(process.argv.slice(1).find((argument) => !argument.startsWith('-')) ?? '.')
const { name, productName = name, version, main } = require(join(folder, 'package.json'))
const userData = app.commandLine.getSwitchValue('user-data-dir') || join(app.getPath('appData'), productName)

// Playwright reaches the main process through this function, which Node 18 lacks.
process.getBuiltinModule = require

process.defaultApp = true
app.setAppPath(folder)
app.setName(productName)
app.setVersion(version)
app.setPath('userData', resolve(userData))
require(join(folder, main))
