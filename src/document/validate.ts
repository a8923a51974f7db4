import { didYouMean } from '../diagnostics/suggest.ts'
import { collapseSpaces } from '../syntax/plain-text.ts'
import type { Inlines, Name } from '../syntax/tree.ts'
import type { Document } from './document.ts'
import type { Report, Spot } from './report.ts'

// Each hint searches all names, which a manual with thousands of broken references should not wait for.
const MOST_HINTS = 50

/** A name as it was typed, more or less. Two spellings with one key differ here. */
function spelling(elements: Inlines): string {
  let typed = ''
  for (const element of elements) {
    if (element.type === 'text') typed += element.value
    else typed += `@${'name' in element && typeof element.name === 'string' ? element.name : element.type}`
    if (element.type === 'style' || element.type === 'accent') typed += `{${spelling(element.children)}}`
  }
  return collapseSpaces(typed)
}

function isSpeltAs(one: Inlines, other: Inlines): boolean {
  const mine = one[0]
  const theirs = other[0]
  const areWords = one.length === 1 && other.length === 1 && mine?.type === 'text' && theirs?.type === 'text'
  return (areWords && mine.value === theirs.value) || spelling(one) === spelling(other)
}

interface Scope {
  readonly menusMatter: boolean
  readonly isBook: boolean
  readonly nodesLeftOut: ReadonlySet<string> | undefined
}

/** Reports the references, menu entries and pointers that name nothing, or spell a name in another way. */
export function checkReferences(
  { landmarks, targets }: Document,
  { menusMatter, isBook, nodesLeftOut }: Scope,
  report: Report,
): void {
  let hints = 0
  const check = (spot: Spot, { key, manual, children }: Name, what: string, checksSpelling = true): void => {
    if (manual || key === '' || nodesLeftOut?.has(key)) return
    const declared = targets.get(key)?.name.children
    if (declared) {
      if (!checksSpelling || isSpeltAs(declared, children)) return
      return report(spot, 'name-spelling', `${what} has '${spelling(children)}' for '${spelling(declared)}'`)
    }
    const hint = hints++ < MOST_HINTS ? didYouMean(key, targets.keys()) : undefined
    report(spot, 'undefined-reference', `${what} names '${key}', but there is no such node`, hint, key)
  }
  for (const located of landmarks) {
    const { element, placed } = located
    if (element.type === 'reference') {
      if (element.manual.length + element.printedManual.length === 0) check(located, element.target, `@${element.name}`)
    } else if (element.type === 'node' && !isBook) {
      for (const pointer of element.pointers ?? []) if (pointer) check(located, pointer, 'a pointer of this node')
    } else if (element.type === 'menu' && element.name !== 'direntry' && !isBook) {
      for (const entry of element.children) {
        if (entry.type === 'menuEntry') check({ placed, element: entry }, entry.target, 'this menu entry', menusMatter)
      }
    }
  }
}
