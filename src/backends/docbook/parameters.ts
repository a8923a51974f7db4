import type { DefinitionLine, Inline, Inlines } from '../../syntax/tree.ts'

export interface Word {
  readonly children: Inlines
  readonly canBeType: boolean
}

const SEPARATORS = /([\s()[\],]+)/

/** Cuts a part out of some inlines, in the units of a `Group`. */
function slice(elements: Inlines, from: number, to: number): Inline[] {
  const part: Inline[] = []
  let start = 0
  for (const element of elements) {
    const length = element.type === 'text' ? element.value.length : 1
    const [first, last] = [Math.max(from - start, 0), Math.min(to - start, length)]
    if (first < last)
      part.push(element.type === 'text' ? { ...element, value: element.value.slice(first, last) } : element)
    start += length
  }
  return part
}

function ungroupedWords(element: Inline): (Word | string)[] {
  if (element.type !== 'text')
    return [{ children: [element], canBeType: element.type === 'style' && element.name === 'code' }]
  return element.value
    .split(SEPARATORS)
    .filter(Boolean)
    .map((value) => (SEPARATORS.test(value) ? value : { children: [{ ...element, value }], canBeType: true }))
}

/** A definition's parameters, and the strings between them. Each word, command and group is one parameter. */
export function wordsOf({ parameters, groups = [] }: DefinitionLine): (Word | string)[] {
  const pieces: (Word | string)[] = []
  let done = 0
  for (const { from, to, isEscape } of groups) {
    pieces.push(...slice(parameters, done, from).flatMap(ungroupedWords))
    pieces.push({ children: slice(parameters, from, to), canBeType: !isEscape })
    done = to
  }
  return [...pieces, ...slice(parameters, done, Number.POSITIVE_INFINITY).flatMap(ungroupedWords)]
}
