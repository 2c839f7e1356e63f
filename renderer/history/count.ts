import { defineStore } from 'pinia'
import { ref } from 'vue'
import { call } from '../api.ts'

export const useRunCount = defineStore('run count', () => {
  const count = ref(0)

  async function refresh(): Promise<void> {
    count.value = await call('countRuns', {})
  }

  return { count, refresh }
})
