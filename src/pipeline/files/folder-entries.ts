import { type Dirent, readdirSync } from 'node:fs'

/** What is in a folder, leaving out what is hidden. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith('.'))
  } catch {
    return []
  }
}
