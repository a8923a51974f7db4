// Writes texi.schema.json from the definition of the configuration.
import { rmSync, writeFileSync } from 'node:fs'
import { toJsonSchema } from '@valibot/to-json-schema'
import { build } from 'esbuild'

const bundle = 'dist/config-schema.mjs'
await build({
  entryPoints: ['src/pipeline/project/config-schema.ts'],
  outfile: bundle,
  bundle: true,
  format: 'esm',
  packages: 'external',
})
const { Config } = await import(`../${bundle}`)
rmSync(bundle)
writeFileSync('texi.schema.json', `${JSON.stringify(toJsonSchema(Config, { errorMode: 'ignore' }), undefined, 2)}\n`)
