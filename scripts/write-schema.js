// Writes texi.schema.json from the definition of the configuration.
import { writeFileSync } from 'node:fs'
import { toJsonSchema } from '@valibot/to-json-schema'
import { importSource } from './import-source.js'

const { Config } = await importSource('src/pipeline/project/config-schema.ts')
writeFileSync('texi.schema.json', `${JSON.stringify(toJsonSchema(Config, { errorMode: 'ignore' }), undefined, 2)}\n`)
