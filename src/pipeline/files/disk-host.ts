import { readFileSync, statSync } from 'node:fs'
import type { Host } from '../../syntax/host.ts'

/** The files on disk, for one conversion. It keeps none, so that the next file can reuse the memory of the last. */
export class DiskHost implements Host {
  constructor(private readonly onRead?: (size: number) => void) {}

  read(path: string): Uint8Array | undefined {
    const bytes = isFile(path) ? readIfPossible(path) : undefined
    this.onRead?.(bytes?.length ?? 0)
    return bytes
  }

  exists(path: string): boolean {
    return isFile(path)
  }
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false
  } catch {
    return false
  }
}

export function readIfPossible(path: string): Buffer | undefined {
  try {
    return readFileSync(path)
  } catch {
    return undefined
  }
}
