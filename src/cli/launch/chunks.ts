/**
 * Runs the chunks of the bundled commands from the bytecode that was saved when they were built. Node 20 cannot do that
 * itself, and compiling them would take longer than converting a small manual.
 */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { Script } from 'node:vm'

const CHUNKS = `${__dirname}/chunks`
/** Bytecode is good only for the Node that made it. Any other compiles the source as usual. */
const BYTECODE = `${CHUNKS}/${process.version}-${process.platform}-${process.arch}`

/** These are imported by the first chunk and used by few runs, and loading each takes some milliseconds. */
const DEFERRED = new Set(['node:child_process', 'node:module', 'node:os', 'node:v8', 'node:worker_threads'])

/** The first chunk of a command exports what its `*-main.ts` does. */
type Exports = Partial<typeof import('../texi-main.ts')>

const loaded = new Map<string, { script: Script; exports: Exports }>()

function requireFromChunk(name: string): unknown {
  if (name.startsWith('./')) return loadChunk(name)
  if (name.startsWith('../')) return require(`${CHUNKS}/${name}`)
  return DEFERRED.has(name) ? new Proxy({}, { get: (_, key) => require(name)[key] }) : require(name)
}

export function loadChunk(name: string): Exports {
  const known = loaded.get(name)
  if (known) return known.exports
  const filename = `${CHUNKS}/${name.slice('./'.length)}`
  const compiled = `${BYTECODE}/${name}.bin`
  const cachedData = existsSync(compiled) ? readFileSync(compiled) : undefined
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData })
  const exports = {}
  loaded.set(name, { script, exports })
  script.runInThisContext()(exports, requireFromChunk, __filename)
  return exports
}

/** Saves the bytecode of every function that has run so far. */
export function saveBytecode(): void {
  mkdirSync(BYTECODE, { recursive: true })
  for (const [name, { script }] of loaded) writeFileSync(`${BYTECODE}/${name}.bin`, script.createCachedData())
}
