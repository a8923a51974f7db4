// Bundles the commands and the library. They share their chunks, which hold every library that texi runs, once.
// The chunks are CommonJS, which Node starts sooner than ES modules, and can load in the middle of rendering a page.
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { build } from 'rolldown'

const ENTRIES = {
  cli: 'src/cli/launch/texi.ts',
  makeinfo: 'src/cli/launch/makeinfo.ts',
  thread: 'src/cli/launch/thread.ts',
  'chunks/library': 'src/library/index.ts',
  // `loadBundled` loads these.
  'chunks/glob': 'src/pipeline/project/glob-library.ts',
  'chunks/temml': 'src/pipeline/site/temml-library.ts',
}

/** Each file costs time to load, so all that a usual run needs is in these two chunks. The second builds on the first. */
const USUAL = {
  convert: ['src/cli/makeinfo-main.ts', 'src/backends/info/info.ts', 'src/backends/text/text.ts'],
  build: ['src/cli/texi-main.ts', 'src/cli/build.ts', 'src/pipeline/formats/html.ts', 'src/pipeline/site/load-site.ts'],
}

/** Some modules, and all that they import statically. */
function reachedFrom(paths, context) {
  const reached = new Set(paths.map((path) => resolve(path)))
  for (const id of reached) for (const imported of context.getModuleInfo(id)?.importedIds ?? []) reached.add(imported)
  return reached
}

function usualChunks() {
  let chunks
  return (id, context) => {
    chunks ??= Object.entries(USUAL).map(([name, paths]) => ({ name, modules: reachedFrom(paths, context) }))
    return chunks.find(({ modules }) => modules.has(id))?.name
  }
}

/** The library is an ES module that passes on the exports of its chunk. */
function writeLibrary() {
  const names = Object.keys(createRequire(import.meta.url)(resolve('dist/chunks/library.js')))
  mkdirSync('dist/library', { recursive: true })
  const source = `import library from '../chunks/library.js'\n\nexport const { ${names.join(', ')} } = library\n`
  writeFileSync('dist/library/index.js', source)
  writeFileSync('dist/library/package.json', '{"type":"module"}')
}

export async function buildForNode(define) {
  const { output } = await build({
    input: ENTRIES,
    platform: 'node',
    transform: { target: 'node20', define },
    moduleTypes: { '.css': 'text' },
    preserveEntrySignatures: 'allow-extension',
    checks: { ineffectiveDynamicImport: false },
    output: {
      dir: 'dist',
      chunkFileNames: 'chunks/[name]-[hash].js',
      format: 'cjs',
      strict: true,
      codeSplitting: { groups: [{ name: usualChunks(), debugName: 'usual', includeDependenciesRecursively: false }] },
      comments: false,
    },
  })
  writeFileSync('dist/package.json', '{"type":"commonjs"}')
  for (const name of ['cli', 'makeinfo']) chmodSync(`dist/${name}.js`, 0o755)
  writeLibrary()
  return output
}
