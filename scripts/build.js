// Bundles the command line, which then starts several times as fast as the loose modules would.
import { chmodSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { sourceDigest } from './source-digest.js'

process.chdir(fileURLToPath(new URL('..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })
await build({
  entryPoints: { cli: 'src/cli/main.ts' },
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
chmodSync('dist/cli.js', 0o755)
