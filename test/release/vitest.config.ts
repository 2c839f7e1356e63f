import { defineConfig } from 'vitest/config'

// These tests install from the registry, which may take minutes.
export default defineConfig({
  test: { include: ['test/release/package.ts'], testTimeout: 900_000, hookTimeout: 900_000 },
})
