import { join, resolve } from 'node:path'
import { entriesOf } from './folder-entries.ts'
import { byCodeUnit, shortPath } from './paths.ts'

/** A search stops at this limit, since such a tree is more likely a home folder than a project. */
const MOST_FOLDERS = 50_000

/** For each name, the folders that have a file of that name. */
type Folders = ReadonlyMap<string, readonly string[]>

type Question = readonly [root: string, out: string, name: string]

function indexOf(root: string, out: string): Folders {
  const index = new Map<string, string[]>()
  const folders = [resolve(root)]
  const output = resolve(out)
  for (const folder of folders) {
    if (folders.length > MOST_FOLDERS) return new Map()
    for (const entry of entriesOf(folder)) {
      const { name } = entry
      if (!entry.isDirectory()) index.set(name, (index.get(name) ?? []).concat(folder))
      else if (name !== 'node_modules' && join(folder, name) !== output) folders.push(join(folder, name))
    }
  }
  return index
}

/** Finds a project's files by name, those that git ignores too. It reads the folders when it is first asked. */
export class FileIndex {
  private readonly indices = new Map<string, Folders>()
  private readonly answers = new Map<string, { question: Question; paths: readonly string[] }>()

  pathsNamed(root: string, out: string, name: string): readonly string[] {
    const key = `${root}\0${out}`
    const index = this.indices.get(key) ?? indexOf(root, out)
    this.indices.set(key, index)
    const paths = (index.get(name) ?? []).map((folder) => shortPath(join(folder, name))).sort(byCodeUnit)
    this.answers.set(`${key}\0${name}`, { question: [root, out, name], paths })
    return paths
  }

  /** Reads the folders again, and returns the files of a name that was asked for which have come or gone. */
  refresh(): string[] {
    this.indices.clear()
    return [...this.answers.values()].flatMap(({ question, paths: before }) => {
      const now = this.pathsNamed(...question)
      return [...now.filter((path) => !before.includes(path)), ...before.filter((path) => !now.includes(path))]
    })
  }
}
