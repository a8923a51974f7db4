import { readFileSync, statSync } from 'node:fs'
import type { Host } from '../../syntax/host.ts'

/** Reads each file once, and notes every path that was asked for, found or not. */
export class DiskHost implements Host {
  readonly contents = new Map<string, Uint8Array | undefined>()
  readonly existence = new Map<string, boolean>()

  constructor(private readonly onRead?: (size: number) => void) {}

  read(path: string): Uint8Array | undefined {
    if (!this.contents.has(path)) {
      const bytes = this.exists(path) ? readIfPossible(path) : undefined
      this.contents.set(path, bytes)
      this.onRead?.(bytes?.length ?? 0)
    }
    return this.contents.get(path)
  }

  exists(path: string): boolean {
    let exists = this.existence.get(path)
    if (exists === undefined) {
      exists = isFile(path)
      this.existence.set(path, exists)
    }
    return exists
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
