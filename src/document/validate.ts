import { didYouMean } from '../diagnostics/suggest.ts'
import type { Name } from '../syntax/tree.ts'
import type { Document } from './document.ts'
import type { Report, Spot } from './report.ts'

// Each hint searches all names, which a manual with thousands of broken references should not wait for.
const MOST_HINTS = 50

/** Reports the references, menu entries and pointers that name nothing. */
export function checkReferences({ landmarks, targets }: Document, report: Report): void {
  let hints = 0
  const check = (spot: Spot, { key, manual }: Name, what: string): void => {
    if (manual || key === '' || targets.has(key)) return
    const hint = hints++ < MOST_HINTS ? didYouMean(key, targets.keys()) : undefined
    report(spot, 'undefined-reference', `${what} names '${key}', but there is no such node`, hint)
  }
  for (const located of landmarks) {
    const { element, placed } = located
    if (element.type === 'reference') {
      if (element.manual.length + element.printedManual.length === 0) check(located, element.target, `@${element.name}`)
    } else if (element.type === 'node') {
      for (const pointer of element.pointers ?? []) if (pointer) check(located, pointer, 'a pointer of this node')
    } else if (element.type === 'menu' && element.name !== 'direntry') {
      for (const entry of element.children) {
        if (entry.type === 'menuEntry') check({ placed, element: entry }, entry.target, 'this menu entry')
      }
    }
  }
}
