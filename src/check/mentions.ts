/** Every place at which the source declares or uses the name of a node, an anchor or a float. */
import type { Document } from '../document/document.ts'
import { baseName } from '../syntax/host.ts'
import { perObject } from '../syntax/per-object.ts'
import { literalText } from '../syntax/plain-text.ts'
import type { Stretch } from '../syntax/stretch.ts'
import type { Inlines, Landmark, MenuEntry, Name } from '../syntax/tree.ts'
import { argumentsAt, matchAt, type Range, sourceOf, trimmed, typedCommand } from './source.ts'

export interface Mention {
  readonly role: 'declaration' | 'pointer' | 'reference' | 'entry'
  readonly key: string
  /** The NAME of the manual that it points into, if it gives one. */
  readonly manual: string | undefined
  /** Where its command or menu entry starts. */
  readonly at: number
  /** Where the name is typed. One that a macro made is typed nowhere. */
  readonly range: Range | undefined
}

const manualName = (written: Inlines | undefined): string | undefined =>
  written?.length ? baseName(literalText(written)).replace(/\.info$/, '') : undefined

const MANUAL_PREFIX = /\([^)]*\)/y

function nameRange(text: string, name: Name, argument: Range): Range {
  const { start, end } = trimmed(text, argument)
  const prefix = name.manual ? (matchAt(MANUAL_PREFIX, text, start)?.[0].length ?? 0) : 0
  return trimmed(text, { start: start + prefix, end })
}

const PLAIN_ENTRY = /(\*[ \t]+)([^:\n]*)::/y
const LABELLED_ENTRY = /(\*[ \t]+[^:\n]*:[ \t]*)((?:@.|[^,.\t\n]|\.(?=\S))*)/y

/** Where the line at an offset names a node, with any `(manual)`, if it is typed as a menu entry. */
export function entryNameAt(text: string, at: number): Range | undefined {
  const [, before, name] = matchAt(PLAIN_ENTRY, text, at) ?? matchAt(LABELLED_ENTRY, text, at) ?? []
  if (before === undefined || name === undefined) return undefined
  return { start: at + before.length, end: at + before.length + name.length }
}

/** Where a menu entry names its node. */
export function entryRange(stretch: Stretch, { at, target }: MenuEntry): Range | undefined {
  const typed = entryNameAt(sourceOf(stretch), at)
  return typed && nameRange(sourceOf(stretch), target, typed)
}

function mentionsIn(stretch: Stretch, element: Landmark): Mention[] {
  const { at } = element
  const argument = (role: Mention['role'], name: Name | undefined, position: number, manual?: Inlines): Mention[] => {
    if (!name) return []
    const text = sourceOf(stretch)
    const typed = typedCommand(stretch, at) ? argumentsAt(text, at).ranges[position] : undefined
    const range = typed && nameRange(text, name, typed)
    return [{ role, key: name.key, manual: manualName(manual) ?? manualName(name.manual), at, range }]
  }
  switch (element.type) {
    case 'node':
      return [element.name, ...(element.pointers ?? [])].flatMap((name, position) =>
        argument(position === 0 ? 'declaration' : 'pointer', name, position),
      )
    case 'anchor':
      return argument('declaration', element.name, 0)
    case 'float':
      return argument('declaration', element.name, 1)
    case 'reference': {
      const isInPrintOnly = element.manual.length === 0 && element.printedManual.length > 0
      return isInPrintOnly ? [] : argument('reference', element.target, 0, element.manual)
    }
    case 'menu':
      return element.children.flatMap((entry) => {
        if (entry.type !== 'menuEntry') return []
        const { key, manual } = entry.target
        return { role: 'entry', key, manual: manualName(manual), at: entry.at, range: entryRange(stretch, entry) }
      })
    default:
      return []
  }
}

export const mentionsOf = perObject((stretch: Stretch): readonly Mention[] =>
  stretch.landmarks.flatMap((element) => mentionsIn(stretch, element)),
)

const escapeTexinfo = (text: string): string => text.replace(/[@{}]/g, '@$&').replaceAll(',', '@comma{}')

/** Source text for a name: as it is typed at its declaration, if it is. */
export function spellingOf({ targets }: Document, key: string): string {
  const stretch = targets.get(key)?.placed.stretch
  const range = stretch && mentionsOf(stretch).find((each) => each.role === 'declaration' && each.key === key)?.range
  return stretch && range ? sourceOf(stretch).slice(range.start, range.end).replace(/\s+/g, ' ') : escapeTexinfo(key)
}
