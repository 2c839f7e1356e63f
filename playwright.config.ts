import { defineConfig } from '@playwright/test'

export default defineConfig({
  testDir: 'test/e2e',
  // The windows share one display, with its focus and its clipboard.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
})
