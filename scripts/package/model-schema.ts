import { join } from 'node:path'
import { z } from 'zod'
import { modelSchema } from '../../src/games/kinds.ts'
import { PROJECT } from '../commands.ts'

export const SCHEMA_FILE = join(PROJECT, 'schema/model.schema.json')

/** In draft 7, the newest that every common editor reads in full. */
export function modelJsonSchema(): object {
  const described = modelSchema.meta({
    title: 'Oligopoly Workbench model',
    description: 'The shape of a model file. Formulas and names are checked when the model is solved.',
  })
  return z.toJSONSchema(described, { target: 'draft-7', io: 'input' })
}
