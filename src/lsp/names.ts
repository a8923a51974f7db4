/** Finds the name under the cursor, and its other mentions in all manuals. */
import { type Checkable, type Checker, documentsOf } from '../check/checker.ts'
import { placeKey } from '../check/lint.ts'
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
  for (const { targets } of manual === undefined ? [document] : checker.named(manual, document)) {
    const target = targets.get(key || 'Top')
    if (target) return target
  }
  return undefined
}

export function declarationOf({ placed, name }: Target): FileRange | undefined {
  const mention = mentionsOf(placed.stretch).find(({ role, key }) => role === 'declaration' && key === name.key)
  return mention && place(placed, mention)[0]?.range
}

const placeOfTarget = ({ placed, element }: Target): string => placeKey(placed, element.at)

/** Every mention of the same place, in every format of every manual, each once. */
export function allMentions(view: View, wanted: Mention, checker: Checker): PlacedMention[] {
  const { manual, key } = wanted
  const target = targetOf(view, wanted, checker)
  // Several manuals have the place if they share the file that declares it.
  const hasTarget = (checkable: Checkable): boolean =>
    [...documentsOf(checkable)].some(({ targets }) => {
      const own = targets.get(key)
      return own && target && placeOfTarget(own) === placeOfTarget(target)
    })
  const homes = new Set([
    manual === undefined ? view.manual : checker.find(manual, view.document),
    ...checker.manuals.filter(hasTarget),
  ])
  const found = new Map<string, PlacedMention>()
  for (const checkable of checker.manuals) {
    const isMeant = (mention: Mention): boolean => {
      if (mention.key !== key) return false
      const home = mention.manual === undefined ? checkable : checker.find(mention.manual, checkable.manual)
      return home ? homes.has(home) : mention.manual === manual
    }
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
