import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'esbuild'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** Imports a module of the project that is or needs TypeScript, which Node 20 does not read. */
export async function importSource(path) {
  // Inside the project, the module finds dist and the optional packages.
  const folder = mkdtempSync(join(ROOT, 'node_modules', '.texi-source-'))
  const outfile = join(folder, 'module.mjs')
  await build({ entryPoints: [join(ROOT, path)], outfile, bundle: true, format: 'esm', platform: 'node' })
  const module = await import(pathToFileURL(outfile))
  rmSync(folder, { recursive: true })
  return module
}
