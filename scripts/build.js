// Bundles the command line, which then starts several times as fast as the loose modules would, and the library.
import { execFile } from 'node:child_process'
import { chmodSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import buildThemes from './build-themes.js'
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
const commands = { cli: 'src/cli/main.ts', makeinfo: 'src/cli/makeinfo-main.ts', texi: 'src/cli/texi-main.ts' }

// Bundled together, the commands would split their shared code into fifty chunks, which take long to load.
const apart = {
  name: 'apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/\w+-main\.ts$/ }, ({ path, kind }) =>
      kind === 'dynamic-import' ? { path: path.replace('-main.ts', '.js'), external: true } : undefined,
    )
  },
}

await Promise.all([
  ...Object.entries(commands).map(([name, path]) =>
    build({
      ...forNode,
      entryPoints: { [name]: path },
      outdir: 'dist',
      plugins: [apart],
      // Loaded on demand from node_modules, by the few runs that need them.
      external: ['iconv-lite', 'chokidar'],
      banner: {
        js: "import { createRequire as bundleRequire } from 'node:module'\nconst require = bundleRequire(import.meta.url)",
      },
    }),
  ),
  build({ ...forNode, entryPoints: ['src/library/index.ts'], outdir: 'dist/library', packages: 'external' }),
  build({ ...forBrowsers, entryPoints: ['src/library/browser.ts'], outfile: 'dist/browser.js', format: 'esm' }),
  build({ ...forBrowsers, entryPoints: ['src/server/client/client.ts'], outfile: 'dist/preview-client.js' }),
  promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json']),
])
for (const name of Object.keys(commands)) chmodSync(`dist/${name}.js`, 0o755)
