// Bundles the command line, which then starts several times as fast as the loose modules would.
import { chmodSync, existsSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import buildThemes from './build-themes.js'
import { sourceDigest } from './source-digest.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })
await buildThemes()
const commands = Object.entries({ cli: 'src/cli/main.ts', makeinfo: 'src/cli/makeinfo-main.ts' }).filter(([, path]) =>
  existsSync(path),
)
await build({
  entryPoints: Object.fromEntries(commands),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Loaded on demand from node_modules, by the few runs that need them.
  external: ['iconv-lite', 'chokidar'],
  banner: {
    js: "import { createRequire as bundleRequire } from 'node:module'\nconst require = bundleRequire(import.meta.url)",
  },
  define: { 'process.env.TEXI_BUILD_ID': JSON.stringify(sourceDigest()) },
  logLevel: 'warning',
})
await build({
  entryPoints: ['src/server/client/client.ts'],
  outfile: 'dist/preview-client.js',
  bundle: true,
  target: 'es2022',
  logLevel: 'warning',
})
for (const [name] of commands) chmodSync(`dist/${name}.js`, 0o755)
