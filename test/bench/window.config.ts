import { defineConfig } from '@playwright/test'
import tests from '../../playwright.config.ts'

export default defineConfig(tests, {
  testDir: '.',
  testMatch: 'window.ts',
  timeout: 900_000,
  expect: { timeout: 120_000 },
})
