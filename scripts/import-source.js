import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { isAbsolute, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'rolldown'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

/** Imports a module of the project that is or needs TypeScript, which Node 20 does not read. */
export async function importSource(path) {
  // From there it finds the project's packages.
  const cache = join(ROOT, 'node_modules/.cache')
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, 'texi-source-'))
  const file = join(folder, 'module.mjs')
  await build({
    input: join(ROOT, path),
    platform: 'node',
    moduleTypes: { '.css': 'text' },
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    checks: { ineffectiveDynamicImport: false },
    output: { file, format: 'esm', codeSplitting: false },
  })
  const module = await import(pathToFileURL(file))
  rmSync(folder, { recursive: true })
  return module
}
