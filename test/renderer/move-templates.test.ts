import { describe, expect, test } from 'vitest'
import { MOVE_TEMPLATES } from '../../renderer/model/moves/templates.ts'
import { findMistakes } from '../../src/studies/solve/validate.ts'
import { example } from '../models.ts'

describe.each(['taxes', 'stackelberg', 'price-leader'])('on %s', (id) => {
  test.each(Object.keys(MOVE_TEMPLATES).slice(0, -1))('"%s" adds a first move with no mistake', (name) => {
    const model = structuredClone(example(id))
    MOVE_TEMPLATES[name](model)
    expect(model.firstMoves).not.toEqual([])
    expect(findMistakes({ model, settings: {} })).toEqual([])
  })
})
