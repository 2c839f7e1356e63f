import { writeFile } from 'node:fs/promises'
import { format, resolveConfig } from 'prettier'
import { modelJsonSchema, SCHEMA_FILE } from './package/model-schema.ts'

const style = { ...(await resolveConfig(SCHEMA_FILE)), parser: 'json' }
await writeFile(SCHEMA_FILE, await format(JSON.stringify(modelJsonSchema(), null, 2), style))
