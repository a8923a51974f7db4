/** Menu entries as source text. */
import type { Stretch } from '../../syntax/stretch.ts'
import type { Menu, MenuEntry } from '../../syntax/tree.ts'
import { entryRange } from '../mentions.ts'
import { matchAt, type Range, sourceOf } from '../source.ts'

export interface TypedEntry extends Range {
  /** Its lines, with those over which its description runs. */
  readonly text: string
  readonly name: Range
  readonly description: string
}

const ENTRY_LINES = /\*[ \t].*\n(?:[ \t]+\S.*\n)*/y
const CONDITIONAL = /@(end[ \t]+)?if[a-z]+/g

export const entriesOf = ({ children }: Menu): MenuEntry[] => children.filter((child) => child.type === 'menuEntry')

/** An entry that can be edited: one that is typed out, whole, and under no conditional of its menu's own. */
export function typedEntry(stretch: Stretch, menu: Menu, entry: MenuEntry): TypedEntry | undefined {
  const source = sourceOf(stretch)
  const text = matchAt(ENTRY_LINES, source, entry.at)?.[0]
  const name = entryRange(stretch, entry)
  if (text === undefined || !name || text.match(CONDITIONAL)) return undefined
  const end = entry.at + text.length
  // A line that is not indented may still go on with the description.
  if (/[^\n*@\s]/.test(source.charAt(end))) return undefined
  let depth = 0
  for (const [, closes] of source.slice(menu.at, entry.at).matchAll(CONDITIONAL)) depth += closes ? -1 : 1
  if (depth !== 0) return undefined
  const description = source
    .slice(name.end, end)
    .replace(/^(::|[.,])/, '')
    .replace(/\s+/g, ' ')
    .trim()
  return { start: entry.at, end, text, name, description }
}
