/** The image files that differ, though the `@image` that shows them may not. */
import type { Document } from '../../document/document.ts'
import type { ImageChange } from './report.ts'

/** Those that some format shows. */
const EXTENSIONS = ['.png', '.jpg', '.jpeg', '.gif', '.svg', '.pdf', '.txt']

/** For each file that an image may have, the first node that shows it. */
function candidates(editions: readonly Document[]): Map<string, string> {
  const nodes = new Map<string, string>()
  for (const { element, unit } of editions.flatMap(({ landmarks }) => landmarks)) {
    if (element.type !== 'image') continue
    const own = element.extension ? [element.extension, `.${element.extension}`] : []
    for (const name of [...own, ...EXTENSIONS].map((ending) => element.file + ending))
      if (!nodes.has(name)) nodes.set(name, unit.key)
  }
  return nodes
}

/** Git may give a text file other line ends in the work tree than in a revision. */
function isSame(name: string, one: Uint8Array, other: Uint8Array): boolean {
  const plain = (bytes: Uint8Array): Uint8Array =>
    /\.(txt|svg)$/.test(name) ? bytes.filter((byte) => byte !== 13) : bytes
  const [left, right] = [plain(one), plain(other)]
  return left.length === right.length && left.every((byte, position) => byte === right[position])
}

/** An image that only one side shows is a change of text already. */
export function imageChanges(before: readonly Document[], after: readonly Document[]): ImageChange[] {
  const [old, current] = [before[0]?.files, after[0]?.files]
  const shownBefore = candidates(before)
  return [...candidates(after)].flatMap(([file, node]): ImageChange[] => {
    if (!shownBefore.has(file)) return []
    const [one, other] = [old?.read(file), current?.read(file)]
    if (one && other) return isSame(file, one, other) ? [] : [{ kind: 'replaced', file, node }]
    return one || other ? [{ kind: one ? 'removed' : 'added', file, node }] : []
  })
}
