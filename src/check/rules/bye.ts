import type { Document } from '../../document/document.ts'
import type { PlacedRemark } from '../rule.ts'
import { inFile, lineAt, sourceOf } from '../source.ts'

/** Authors keep notes after `@bye`, but a node there was most likely meant to be read. */
export function* nodesAfterBye({ stretches }: Document): Iterable<PlacedRemark> {
  const placed = stretches.at(-1)
  if (placed?.stretch.endsAt !== 'bye') return
  const text = sourceOf(placed.stretch)
  const { start } = lineAt(text, text.length - 1)
  const bye = inFile(placed, { start, end: start })
  const name = bye && /^@node[ \t]+([^,\n]+)/m.exec(bye.source.text.slice(bye.start))?.[1]
  if (!name) return
  const message = `@bye ends the manual, so the node '${name.trim()}' below it is left out`
  yield { code: 'after-bye', placed, at: start, message, hint: 'move @bye to the end of the file' }
}
