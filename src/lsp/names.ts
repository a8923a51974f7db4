/** Finds the name under the cursor, and its other mentions in all manuals. */
import { type Checker, documentsOf } from '../check/checker.ts'
import { type Mention, mentionsOf } from '../check/mentions.ts'
import { type FileRange, inFile } from '../check/source.ts'
import type { Target } from '../document/document.ts'
import type { PlacedStretch } from '../syntax/stretch.ts'
import type { View } from './workspace.ts'

export interface PlacedMention {
  readonly mention: Mention
  /** Its name or, if a macro made that, the start of the macro's call. */
  readonly range: FileRange
}

function place(placed: PlacedStretch, mention: Mention): PlacedMention[] {
  const range = inFile(placed, mention.range ?? { start: mention.at, end: mention.at })
  return range ? [{ mention, range }] : []
}

/** The cursor may be on the name, or on the command or label before it. */
export function mentionAt({ document, source }: View, offset: number): PlacedMention | undefined {
  return document.stretches
    .filter(({ spans }) => spans.some(({ file }) => file.source === source))
    .flatMap((placed) => mentionsOf(placed.stretch).flatMap((mention) => place(placed, mention)))
    .find(({ mention, range }) => {
      const start = range.start - (mention.range ? mention.range.start - mention.at : 0)
      return mention.range && range.source === source && start <= offset && offset <= range.end
    })
}

export function targetOf({ document }: View, { manual, key }: Mention, checker: Checker): Target | undefined {
  for (const { targets } of manual === undefined ? [document] : checker.named(manual)) {
    const target = targets.get(key || 'Top')
    if (target) return target
  }
  return undefined
}

export function declarationOf({ placed, name }: Target): FileRange | undefined {
  const mention = mentionsOf(placed.stretch).find(({ role, key }) => role === 'declaration' && key === name.key)
  return mention && place(placed, mention)[0]?.range
}

/** Every mention of the same name, in every format of every manual, each once. */
export function allMentions(view: View, { manual, key }: Mention, checker: Checker): PlacedMention[] {
  const home = manual ?? view.manual.manual.name
  const found = new Map<string, PlacedMention>()
  for (const checkable of checker.manuals) {
    const isMeant = (mention: Mention): boolean =>
      mention.key === key && (mention.manual ?? checkable.manual.name) === home
    for (const placed of [...documentsOf(checkable)].flatMap(({ stretches }) => stretches)) {
      for (const each of mentionsOf(placed.stretch)
        .filter(isMeant)
        .flatMap((mention) => place(placed, mention))) {
        found.set(`${each.range.source.path}:${each.range.start}`, each)
      }
    }
  }
  return [...found.values()]
}
