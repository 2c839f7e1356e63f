import { defineConfig } from '@playwright/test'
import window from '../../playwright.config.ts'

export default defineConfig({
  ...window,
  testDir: '..',
  testMatch: ['e2e/{walk-through,security}.spec.ts', 'release/app.spec.ts'],
})
