// Preloaded into Electron's installer, which would wait five minutes on a firewall that never answers.
// Only the first answer is timed: a slow download may take as long as it needs.
const PATIENCE_SECONDS = 10

const patientFetch = globalThis.fetch

globalThis.fetch = async (resource, options) => {
  const controller = new AbortController()
  const timer = setTimeout(() => {
    controller.abort(new Error(`no answer in ${PATIENCE_SECONDS} seconds`))
  }, PATIENCE_SECONDS * 1000)
  try {
    return await patientFetch(resource, { ...options, signal: controller.signal })
  } finally {
    clearTimeout(timer)
  }
}
