import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Output } from '../backends/backend.ts'
import { renameOver } from './rename.ts'

/** Writes files so that each appears whole or not at all. */
export class FileWriter {
  private readonly folders = new Set<string>()

  static isTemporary(name: string): boolean {
    return /^\.texi-\d+\.tmp$/.test(name)
  }

  write(path: string, contents: Output): void {
    const folder = dirname(path)
    if (!this.folders.has(folder)) mkdirSync(folder, { recursive: true })
    this.folders.add(folder)
    const temporary = join(folder, `.texi-${process.pid}.tmp`)
    try {
      writeFileSync(temporary, contents)
      renameOver(temporary, path)
    } catch (error) {
      rmSync(temporary, { force: true })
      throw error
    }
  }
}
