import { setImmediate as settle } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { Turns } from '../../renderer/app/turns.ts'

/** Work that goes on until the test ends it. */
function desk() {
  const turns = new Turns<string>()
  const begun = []
  const ask = (price, key = 'draft') =>
    turns.take(
      key,
      { price },
      (controller) => new Promise((end, fail) => begun.push({ price, controller, end, fail })),
    )
  const endLast = () => (begun.at(-1).end(), settle())
  return { ask, begun, endLast, prices: () => begun.map(({ price }) => price) }
}

describe('work that takes turns', () => {
  it('begins at once, and then does each request in its order', async () => {
    const { ask, endLast, prices } = desk()
    for (const price of [1, 2, 1]) void ask(price)
    expect(prices()).toEqual([1])
    await endLast()
    expect(prices()).toEqual([1, 2])
    await endLast()
    expect(prices()).toEqual([1, 2, 1])
  })

  it('takes a double press as one, and the same request afterwards as another', async () => {
    const { ask, endLast, prices } = desk()
    for (const price of [1, 1, 2, 2]) void ask(price)
    await endLast()
    await endLast()
    expect(prices()).toEqual([1, 2])
    void ask(2)
    expect(prices()).toEqual([1, 2, 2])
  })

  it('does not wait for the work of another key', () => {
    const { ask, prices } = desk()
    void ask(1)
    void ask(1, 'another draft')
    expect(prices()).toEqual([1, 1])
  })

  it('drops at Stop what was waiting, but not what is asked for while it stops', async () => {
    const { ask, begun, endLast, prices } = desk()
    for (const price of [1, 2, 3]) void ask(price)
    begun[0].controller.abort()
    void ask(3)
    await endLast()
    expect(prices()).toEqual([1, 3])
    expect(begun[1].controller.signal.aborted).toBe(false)
  })

  it('tells a failure to the one who asked, and goes on', async () => {
    const { ask, begun, endLast } = desk()
    const [first, second] = [ask(1), ask(2)]
    begun[0].fail(new Error('The disk is full.'))
    await expect(first).rejects.toThrow('The disk is full.')
    await settle()
    await endLast()
    await expect(second).resolves.toBeUndefined()
  })
})
