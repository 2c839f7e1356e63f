// The entry of the test build on the fallback. Playwright reaches the main process through this function.
process.getBuiltinModule = require
require('./out/main/main.cjs')
