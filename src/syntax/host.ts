/** The only way to the outside world. A host may note what was asked for, found or not: that is what to watch. */
export interface Host {
  /** A host that returns the same array for an unchanged file spares it being decoded again. */
  read(path: string): Uint8Array | undefined
  exists(path: string): boolean
  /** Why the host will not read a path, if it is one that it refuses. */
  refusal?(path: string): string | undefined
}

/** A host over files in memory. */
export function memoryHost(files: Readonly<Record<string, string | Uint8Array>>): Host {
  const encoder = new TextEncoder()
  const contents = new Map(
    Object.entries(files).map(([path, data]) => [path, typeof data === 'string' ? encoder.encode(data) : data]),
  )
  return { read: (path) => contents.get(path), exists: (path) => contents.has(path) }
}

const ABSOLUTE = /^([a-z]:)?[\\/]/i

function pathsToTry(searchPath: readonly string[], name: string): string[] {
  if (ABSOLUTE.test(name)) return [name]
  return searchPath.map((folder) => (folder === '.' ? name : `${folder.replace(/\/$/, '')}/${name}`))
}

/** The first folder of `searchPath` that has the file decides. */
export function findFile(host: Host, searchPath: readonly string[], name: string): string | undefined {
  return pathsToTry(searchPath, name).find((path) => host.exists(path))
}

/** The host's reason to refuse a file that was not found, if it has one. */
export function findRefusal(host: Host, searchPath: readonly string[], name: string): string | undefined {
  return pathsToTry(searchPath, name)
    .map((path) => host.refusal?.(path))
    .find(Boolean)
}

export function baseName(path: string): string {
  return path.replace(/^.*[\\/]/, '')
}
