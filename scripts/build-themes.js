// Bundles what the site needs only now and then, so that the command line does not load it at every start.
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { buildStemmers } from './build-stemmers.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const common = { absWorkingDir: root, bundle: true, minify: true, logLevel: 'warning' }

export default async function buildThemes() {
  const themes = readdirSync(`${root}/themes`).filter((name) => existsSync(`${root}/themes/${name}/client.ts`))
  const forBrowsers = themes.map((name) =>
    build({
      ...common,
      entryPoints: ['client.ts', 'style.css'].map((file) => `themes/${name}/${file}`),
      outdir: `dist/themes/${name}`,
      // Modules do not load from file://.
      format: 'iife',
      target: ['chrome123', 'firefox125', 'safari17.5'],
    }),
  )
  await Promise.all([
    ...forBrowsers,
    buildStemmers(root),
    build({ ...common, entryPoints: ['src/site/root/forward.ts'], outdir: 'dist/site', format: 'iife' }),
    // Pages are rendered synchronously, and only CommonJS can be loaded in the middle of that.
    build({ ...common, entryPoints: ['src/site/code/grammars.ts'], outfile: 'dist/site/grammars.cjs', format: 'cjs' }),
  ])
  const { languages } = createRequire(import.meta.url)(`${root}/dist/site/grammars.cjs`)
  writeFileSync(`${root}/dist/site/languages.txt`, [...new Set(languages)].join('\n'))
}
