// Bundles the commands for a quick start: as CommonJS, with the usual work in one chunk, and with their bytecode saved.
// src/cli/launch/chunks.ts is the other half. This takes Rolldown, since esbuild splits only ES modules, and finely.
import { spawnSync } from 'node:child_process'
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { build } from 'rolldown'

const BINS = { cli: 'src/cli/launch/texi.ts', makeinfo: 'src/cli/launch/makeinfo.ts' }

/** What the first chunk of each command holds. */
const COMMANDS = {
  makeinfo: ['src/cli/makeinfo-main.ts'],
  texi: [
    'src/pipeline/formats/html.ts',
    'src/backends/info/info.ts',
    'src/backends/text/text.ts',
    'src/pipeline/site/load-site.ts',
    'src/cli/build.ts',
    'src/cli/texi-main.ts',
  ],
}

const chunkPlugin = {
  name: 'chunks',
  resolveId(id) {
    if (id in COMMANDS) return `\0${id}`
    return id.endsWith('/import-module.ts') ? { id: '../import-module.js', external: true } : undefined
  },
  // In ASCII, the source is quicker to read, and takes half the memory.
  generateBundle(_options, chunks) {
    const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
    for (const chunk of Object.values(chunks)) chunk.code = chunk.code.replace(/[^\0-\x7f]/g, escaped)
  },
  load: (id) =>
    COMMANDS[id.slice(1)]
      ?.map((path) => `${path.endsWith('-main.ts') ? 'export * from' : 'import'} ${JSON.stringify(resolve(path))}`)
      .join('\n'),
}

export async function buildCommands(define) {
  const common = { platform: 'node', transform: { target: 'node20', define }, moduleTypes: { '.css': 'text' } }
  const chunks = Object.keys(COMMANDS).map((name) => ({
    ...common,
    input: { [name]: name },
    plugins: [chunkPlugin],
    preserveEntrySignatures: 'allow-extension',
    // Loaded on demand from node_modules, by the few runs that need them.
    external: ['iconv-lite', 'chokidar'],
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: 'dist/chunks',
      format: 'cjs',
      dynamicImportInCjs: false,
      codeSplitting: { groups: [{ name: `${name}-first`, tags: ['$initial'] }] },
      comments: false,
      postBanner: '(function (exports, require, __filename) {"use strict";',
      postFooter: '})',
    },
  }))
  const loose = Object.entries({
    ...BINS,
    thread: 'src/cli/launch/thread.ts',
    'import-module': 'src/pipeline/files/import-module.ts',
  }).map(([name, input]) => ({
    ...common,
    input,
    output: { file: `dist/${name}.js`, format: 'cjs' },
  }))
  await build([...chunks, ...loose])
  writeFileSync('dist/package.json', '{"type":"commonjs"}')
  for (const name of Object.keys(BINS)) chmodSync(`dist/${name}.js`, 0o755)
}

/** Runs the usual commands on one of our own manuals, each adding to the bytecode of those before. */
export function saveBytecode() {
  const cwd = mkdtempSync(join(tmpdir(), 'texi-'))
  const manual = resolve('manuals/showcase/showcase.texi')
  const runs = [
    ...['--no-split', '--plaintext', '--html'].map((flag) => ['makeinfo', '--force', flag, manual]),
    ...['modern', 'classic'].map((theme) => ['build', '--theme', theme, manual]),
  ]
  const script = ['-e', "process.on('exit', require(process.argv[1]).saveBytecode)", resolve('dist/cli.js')]
  // The bytecode only saves time, so a mistake in the manual must not stop the build.
  for (const args of runs) spawnSync(process.execPath, [...script, ...args], { cwd, stdio: 'ignore' })
  rmSync(cwd, { recursive: true })
}
