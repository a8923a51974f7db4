/** What an edit did to the pages of a manual. */
import { planOf } from '../backends/html/questions.ts'
import type { Document } from '../document/document.ts'

/** A node's page, with its fragment if it does not start that page. */
function addressOf(document: Document, key: string): string | undefined {
  const { addresses, pages } = planOf(document)
  const target = document.targets.get(key)
  const address = target && addresses.get(target.element)
  if (!address) return undefined
  return pages.get(address.file)?.main === target.unit ? address.file : `${address.file}#${address.id}`
}

const isNode = (document: Document, key: string): boolean => document.targets.get(key)?.element.type === 'node'

/** The page of the node that was edited. A new node counts before the menus and references that changed with it. */
export function editedPage(before: Document, after: Document): string | undefined {
  const known = new Set(before.stretches.map(({ stretch }) => stretch))
  const keys = after.stretches.flatMap(({ stretch }) => {
    const [first] = stretch.children
    return known.has(stretch) ? [] : first?.type === 'node' ? first.name.key : 'Top'
  })
  const key = keys.find((each) => !isNode(before, each)) ?? keys[0]
  return key === undefined ? undefined : addressOf(after, key)
}

/** The nodes of a document that `other` lacks, by their place: the node before that both have, and the steps from it. */
function ownNodes(document: Document, other: Document): Map<string, string> {
  const places = new Map<string, string>()
  let [shared, steps] = ['', 0]
  for (const key of document.targets.keys()) {
    if (!isNode(document, key)) continue
    if (isNode(other, key)) [shared, steps] = [key, 0]
    else places.set(`${steps++} ${shared}`, key)
  }
  return places
}

/** For each node that is gone, the anchor that has its name or else the new node in its place. */
function renames(before: Document, after: Document): [from: string, to: string][] {
  const [gone, fresh] = [ownNodes(before, after), ownNodes(after, before)]
  const [only] = gone.size === 1 && fresh.size === 1 ? fresh.values() : []
  return [...gone].flatMap(([place, key]): [string, string][] => {
    const successor = after.targets.has(key) ? key : (fresh.get(place) ?? only)
    return successor === undefined ? [] : [[key, successor]]
  })
}

/** Where the pages of renamed nodes have gone. A hidden tab misses some edits, so all are kept. */
export class Moves {
  private readonly paths = new Map<string, string>()

  /** `folder` is the path of the manual's pages, with a slash at both ends. */
  note(folder: string, before: Document, after: Document): void {
    for (const [oldKey, newKey] of renames(before, after)) {
      const [from, to] = [addressOf(before, oldKey), addressOf(after, newKey)]
      if (from === undefined || to === undefined) continue
      for (const [earlier, path] of this.paths) if (path === folder + from) this.paths.set(earlier, folder + to)
      if (!from.includes('#')) this.paths.set(folder + from, folder + to)
    }
    for (const path of this.paths.keys())
      if (path.startsWith(folder) && planOf(after).pages.has(path.slice(folder.length))) this.paths.delete(path)
  }

  all(): Record<string, string> {
    return Object.fromEntries(this.paths)
  }
}
