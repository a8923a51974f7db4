import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Output } from '../backends/backend.ts'

/** Writes files so that each appears whole or not at all. */
export class FileWriter {
  private readonly folders = new Set<string>()

  write(path: string, contents: Output): void {
    const folder = dirname(path)
    if (!this.folders.has(folder)) mkdirSync(folder, { recursive: true })
    this.folders.add(folder)
    const temporary = join(folder, `.${basename(path).slice(0, 100)}.${process.pid}.tmp`)
    try {
      writeFileSync(temporary, contents)
      renameSync(temporary, path)
    } catch (error) {
      rmSync(temporary, { force: true })
      throw error
    }
  }
}
