/** Loads a configuration or a theme, and loads it afresh when it or a module that it imports has changed. */
import { existsSync, readFileSync } from 'node:fs'
import { createRequire, isBuiltin } from 'node:module'
import { dirname, join, resolve, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Host } from '../../syntax/host.ts'
import { textFile } from '../../syntax/text-file.ts'
import { UsageError } from '../errors.ts'
import { digest } from './digest.ts'
import { MODULE_SYNTAX, registerHooks } from './module-hooks.ts'
import { realPath, shortPath } from './paths.ts'

const IMPORT = /\b(?:from|import|require)\s*\(?\s*['"`]([^'"`\n]+)['"`]/g
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/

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

function declaresModules(folder: string): boolean {
  const manifest = join(folder, 'package.json')
  if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, 'utf8'))
  return dirname(folder) !== folder && declaresModules(dirname(folder))
}

function isUndeclaredModule(host: Host, path: string): boolean {
  if (!path.endsWith('.js') || declaresModules(dirname(path))) return false
  return MODULE_SYNTAX.test(new TextDecoder().decode(host.read(shortPath(path))))
}

/** Node reads a module as UTF-8 whatever it is in, so another encoding can only be pointed out. */
export function moduleFile(path: string, bytes: Uint8Array): ReturnType<typeof textFile> {
  const { text, diagnostics } = textFile(path, bytes)
  if (bytes.includes(0) && !text.includes('\0'))
    throw new UsageError(`${path} is in UTF-16, which Node cannot run`, 'save it as UTF-8')
  const message = 'this file is not valid UTF-8, so Node misreads its letters beyond ASCII'
  return { text, diagnostics: diagnostics.map((diagnostic) => ({ ...diagnostic, message })) }
}

/** The version of each module that was loaded last. */
const loaded = new Map<string, string>()

/** Gives the default export. `digest` changes with any of the code. */
export async function importUserModule(host: Host, path: string): Promise<{ value: unknown; digest: string }> {
  const file = realPath(path)
  const sources = sourcesOf(host, file)
  const version = digest([...sources.values()])
  if (loaded.has(file) && loaded.get(file) !== version) {
    const { cache } = createRequire(file)
    for (const source of sources.keys()) delete cache[source]
    if (sources.size > 1) registerHooks()
  }
  if ([...sources.keys()].some((source) => isUndeclaredModule(host, source))) registerHooks()
  loaded.set(file, version)
  const module: { default?: unknown } = await import(`${pathToFileURL(file).href}?texi=${version}`)
  return { value: module.default, digest: version }
}
