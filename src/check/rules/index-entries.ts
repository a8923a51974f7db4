/** Rules about the index entries of one node. */
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Stretch } from '../../syntax/stretch.ts'
import type { IndexEntry, TableEntry } from '../../syntax/tree.ts'
import { insertion, type Remark, type Remedy, removal } from '../rule.ts'
import { hasConditional, lineAt, matchAt, type Range, sourceOf, typedCommand } from '../source.ts'
import { partsOf } from './prose.ts'

export function entryText({ terms, see }: IndexEntry): string {
  const texts = terms.map(({ children }) => plainText(children))
  return collapseSpaces([...texts, ...(see ? [`see ${plainText(see.children)}`] : [])].join(', '))
}

const singular = (word: string): string =>
  word
    .replace(/(?<=\w\w)ies$/, 'y')
    .replace(/(?<=ss|x|ch|sh)es$/, '')
    .replace(/(?<=\w\w[^su])s$/, '')

/** The same for two phrases that differ only by case and by English plurals. A word in capitals is a name, and stays. */
export const looseForm = (text: string): string =>
  collapseSpaces(text.trim()).replace(/\p{L}+/gu, (word) =>
    /^\p{Lu}{2,}$/u.test(word) ? word : singular(word.toLowerCase()),
  )

/** The line of an entry that is typed as an index command, alone on its line. */
function ownLine(stretch: Stretch, { at }: IndexEntry): Range | undefined {
  const line = lineAt(sourceOf(stretch), at)
  return line.start === at && typedCommand(stretch, at)?.endsWith('index') ? line : undefined
}

/** The lines that may lie between two entries that lead to the same text. */
const NO_TEXT = /^(@(\w*index|itemx?|def\w+|anchor|c|comment|end def\w+)\b.*\n|\n)*$/

/** If text lies between two entries, only the author knows which of the places is the right one. */
function dropRepeat(stretch: Stretch, kept: IndexEntry, dropped: IndexEntry): Remedy | undefined {
  const source = sourceOf(stretch)
  const line = ownLine(stretch, dropped)
  const [first, last] = [lineAt(source, Math.min(kept.at, dropped.at)), lineAt(source, Math.max(kept.at, dropped.at))]
  if (!line || hasConditional(source.slice(first.start, last.start))) return undefined
  if (/@(c|comment|sortas)\b/.test(source.slice(line.start, line.end))) return undefined
  const keptLine = lineAt(source, kept.at)
  // A flag or a macro may make two entries alike in one format only.
  const mayDiffer = [line, keptLine].some(({ start, end }) => hasExpansion(stretch, start, end))
  const isGuess = mayDiffer || !NO_TEXT.test(source.slice(first.end, last.start))
  return { title: 'Remove this entry', edits: [removal(line)], isGuess }
}

function hasExpansion(stretch: Stretch, start: number, end: number): boolean {
  const commands = [
    ...sourceOf(stretch)
      .slice(start, end)
      .matchAll(/@[\w-]+|@./g),
  ]
  return commands.some(
    ({ 0: name, index }) => /^@\w/.test(name) && (name.startsWith('@inline') || !typedCommand(stretch, start + index)),
  )
}

/** The macro whose call makes an entry, if one does. */
const makerOf = (stretch: Stretch, { at }: IndexEntry): string | undefined =>
  typedCommand(stretch, at) ? undefined : matchAt(/@([\w-]+)/y, sourceOf(stretch), at)?.[1]

export function* repeatedEntries(stretch: Stretch): Iterable<Remark> {
  const seen = new Map<string, IndexEntry>()
  const similar = new Map<string, string>()
  const isImplied = ({ at }: IndexEntry): boolean => /^(def|item)/.test(typedCommand(stretch, at) ?? '')
  for (const entry of stretch.landmarks) {
    // A macro can make several nodes in one stretch.
    if (entry.type === 'node') for (const known of [seen, similar]) known.clear()
    if (entry.type !== 'indexEntry') continue
    const text = entryText(entry)
    const first = seen.get(`${entry.index} ${text}`)
    seen.set(`${entry.index} ${text}`, entry)
    if (first) {
      const [kept, dropped] = isImplied(entry) ? [entry, first] : [first, entry]
      if (isImplied(dropped)) continue
      const message = `this node has the index entry '${text}' twice`
      const hint = isImplied(kept) ? `@${typedCommand(stretch, kept.at)} makes the entry by itself` : undefined
      const macro = makerOf(stretch, dropped) ?? makerOf(stretch, kept)
      const fix = dropRepeat(stretch, kept, dropped)
      yield { code: 'duplicate-index-entry', at: dropped.at, message, hint, fix, folds: { macro } }
    } else if (
      entry.index === 'cp' &&
      entry.terms.every(({ children }) => children.every(({ type }) => type === 'text'))
    ) {
      // In code, such as the name of a key, case and a final s have meaning.
      const other = similar.get(looseForm(text))
      similar.set(looseForm(text), other ?? text)
      if (other === undefined) continue
      const message = `the index entries '${other}' and '${text}' differ only by case or a plural`
      yield { code: 'similar-index-entry', at: entry.at, message, hint: 'keep one of them' }
    }
  }
}

const ITEMS_AND_ENTRIES = /^(@(itemx?|\w+index|c|comment)\b.*\n)+$/

function moveBeforeItem(
  stretch: Stretch,
  { at }: TableEntry['terms'][number],
  entries: readonly IndexEntry[],
): Remedy | undefined {
  const source = sourceOf(stretch)
  const lines = entries.flatMap((entry) => ownLine(stretch, entry) ?? [])
  if (lines.length < entries.length || lineAt(source, at).start !== at || typedCommand(stretch, at) !== 'item')
    return undefined
  if (!ITEMS_AND_ENTRIES.test(source.slice(at, lines.at(-1)?.end))) return undefined
  const moved = lines.map(({ start, end }) => source.slice(start, end)).join('')
  return { title: 'Move the index entries before the @item', edits: [insertion(at, moved), ...lines.map(removal)] }
}

export function* entriesAfterItems(stretch: Stretch): Iterable<Remark> {
  for (const table of partsOf(stretch)) {
    if (table.type !== 'table') continue
    // In a plain @table, HTML puts the entry on the term anyway, and Info lands on the line below it.
    const isSlight = table.name === 'table'
    for (const { terms } of table.children) {
      // An entry between two terms stands before the second, where it belongs.
      const late = terms.at(-1)?.following[0]
      if (!terms[0] || !late) continue
      const entries = terms.flatMap(({ following }) => following)
      yield {
        code: 'index-after-item',
        at: late.at,
        message: `this index entry comes after its @item, so ${isSlight ? 'in Info ' : ''}it leads to below the term`,
        hint: 'put it before the @item',
        fix: moveBeforeItem(stretch, terms[0], entries),
        isSlight,
      }
    }
  }
}
