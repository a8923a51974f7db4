/** Loads `texi.config.js`, and loads it afresh when it or a module of the project's that it imports has changed. */
import { createRequire, isBuiltin, register } from 'node:module'
import { dirname, join, resolve, sep } from 'node:path'
import type { Host } from '../../syntax/host.ts'
import { digest } from '../files/digest.ts'
import { importModule } from '../files/import-module.ts'
import { realPath, shortPath } from '../files/paths.ts'

const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/

// Node keeps each module that it has loaded, so an edited one needs another address, as do those that it imports.
const HOOK = `export async function resolve(specifier, context, next) {
  const found = await next(specifier, context)
  const version = /\\?texi=.*/.exec(context.parentURL ?? '')?.[0]
  const isOwn = found.url.startsWith('file:') && !found.url.includes('/node_modules/') && !found.url.includes('?')
  return version && isOwn ? { ...found, url: found.url + version } : found
}`

const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`)

/** The files that an import stands for. Of an installed package, its manifest is enough. */
function importedFiles(host: Host, from: string, specifier: string): string[] {
  const { resolve: find } = createRequire(from)
  const folders = /^[./#]/.test(specifier) ? [] : (find.paths(specifier) ?? [])
  const manifests = folders.map((folder) => join(folder, PACKAGE_NAME.exec(specifier)?.[0] ?? '', 'package.json'))
  const manifest = manifests.find((path) => host.exists(shortPath(path)))
  const files = manifest ? [manifest] : []
  try {
    const entry = find(specifier)
    return isInstalled(entry) ? files : [...files, entry]
  } catch {
    // It is watched all the same, since it may be about to be written.
    return specifier.startsWith('.') ? [resolve(dirname(from), specifier)] : files
  }
}

/** The digest of each file that a module is made from. */
function sourcesOf(host: Host, path: string, sources = new Map<string, string>()): Map<string, string> {
  if (sources.has(path)) return sources
  const bytes = host.read(shortPath(path))
  sources.set(path, bytes ? digest(bytes) : '')
  const code = /\.[cm]?js$/.test(path) ? new TextDecoder().decode(bytes) : ''
  for (const [, specifier = ''] of code.matchAll(IMPORT))
    if (!isBuiltin(specifier)) for (const file of importedFiles(host, path, specifier)) sourcesOf(host, file, sources)
  return sources
}

let loaded: string | undefined
let isHooked = false

/** `digest` changes with any of the code. */
export async function importConfig(host: Host, path: string): Promise<{ value: unknown; digest: string }> {
  const file = realPath(path)
  const sources = sourcesOf(host, file)
  const version = digest([...sources.values()])
  if (loaded !== undefined && loaded !== version) {
    const { cache } = createRequire(file)
    for (const source of sources.keys()) delete cache[source]
    // The hook runs on a thread of its own, which a single build is spared.
    if (!isHooked && sources.size > 1) {
      register(`data:text/javascript,${encodeURIComponent(HOOK)}`)
      isHooked = true
    }
  }
  loaded = version
  const module = await importModule(file, `texi=${version}`)
  return { value: module.default, digest: version }
}
