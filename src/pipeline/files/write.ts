import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, sep } from 'node:path'
import type { Output } from '../../backends/backend.ts'
import { renameOver } from './rename.ts'

/** Threads share the process's id, and may write to one folder. */
const TEMPORARY = `.texi-${process.pid}${Math.floor(Math.random() * 1e9)}.tmp`

/** Writes files so that each appears whole or not at all. */
export class FileWriter {
  /** For each folder that was written to: whether it had to be made. */
  private readonly folders = new Map<string, boolean>()

  static isTemporary(name: string): boolean {
    return /^\.texi-\d+\.tmp$/.test(name)
  }

  /** Whether this writer made the file's folder, in which case no older file can be in the way. */
  madeFolderOf(path: string): boolean {
    return this.folders.get(dirname(path)) ?? false
  }

  write(path: string, contents: Output): void {
    const folder = dirname(path)
    if (!this.folders.has(folder)) this.folders.set(folder, mkdirSync(folder, { recursive: true }) !== undefined)
    const temporary = `${folder}${sep}${TEMPORARY}`
    try {
      writeFileSync(temporary, contents)
      renameOver(temporary, path)
    } catch (error) {
      rmSync(temporary, { force: true })
      throw error
    }
  }
}
