import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Only a hang should meet this limit, never a busy machine.
    testTimeout: 60_000,
  },
})
