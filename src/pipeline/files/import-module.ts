import { pathToFileURL } from 'node:url'

/**
 * Imports a module of the user's. Node keeps each one that it has loaded, so an edited one needs another `query`.
 * The chunks of the commands cannot use `import()`, so this file stays outside them.
 */
export function importModule(path: string, query: string): Promise<{ default?: unknown }> {
  return import(`${pathToFileURL(path).href}?${query}`)
}
