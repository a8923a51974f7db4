// Makes dist: the commands, the library with its types, and what the site and the preview send to browsers.
import { execFile } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { buildCommands, saveBytecode } from './build-commands.js'
import buildThemes from './build-themes.js'
import { finishPackage } from './finish-package.js'
import { sourceDigest } from './source-digest.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })
await buildThemes()

const common = {
  bundle: true,
  define: { 'process.env.TEXI_BUILD_ID': JSON.stringify(sourceDigest()) },
  logLevel: 'warning',
}
const forNode = { ...common, splitting: true, format: 'esm', platform: 'node', target: 'node20' }
const forBrowsers = { ...common, target: 'es2022' }

// The table of formats names the code of PDF, which needs Node. Nothing in a browser loads it.
const withoutPdf = {
  name: 'without-pdf',
  setup: (bundler) => bundler.onLoad({ filter: /formats[\\/]pdf\.ts$/ }, () => ({ contents: 'export {}' })),
}

// `render` is synchronous, so these load with the library. Node takes much longer over their many files than over one.
const ALWAYS_LOADED = /^(remark-gfm|remark-stringify|unified)$/
const externalPackages = {
  name: 'external-packages',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, importer, kind }) =>
      kind === 'entry-point' || ALWAYS_LOADED.test(path) || importer.includes('node_modules')
        ? undefined
        : { external: true },
    ),
}

await Promise.all([
  buildCommands(common.define),
  build({ ...forNode, entryPoints: ['src/library/index.ts'], outdir: 'dist/library', plugins: [externalPackages] }),
  build({
    ...forBrowsers,
    entryPoints: ['src/library/browser.ts'],
    outfile: 'dist/library/browser.js',
    format: 'esm',
    // Without this, remark needs a DOM, which a worker does not have.
    conditions: ['worker'],
    plugins: [withoutPdf],
  }),
  build({ ...forBrowsers, entryPoints: ['src/server/client/client.ts'], outfile: 'dist/preview-client.js' }),
  promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json']),
])
for (const folder of ['library', 'types']) writeFileSync(`dist/${folder}/package.json`, '{"type":"module"}')
saveBytecode()
finishPackage()
