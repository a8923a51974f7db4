/** Proves a rename with the parser: under each format and flag, the old name is gone and no message is new. */
import { type Mention, mentionsOf } from '../../check/mentions.ts'
import { surplus } from '../../check/surplus.ts'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import type { Document } from '../../document/document.ts'
import { placeOf } from '../../syntax/stretch.ts'
import { StretchCache } from '../../syntax/stretch-cache.ts'
import type { ManualText } from './manual-text.ts'
import { type Variant, variantLoader, variantsOf } from './variants.ts'

export interface Renaming {
  readonly from: string
  readonly to: string
  /** Whether a mention in the manual points into a manual whose node is renamed. */
  pointsHome(mention: Mention): boolean
  /** The bytes of a file with its edits, if it has any. */
  edited(path: string): Uint8Array | undefined
}

/** The place of a mention that the edits did not reach. The `@anchor` that was left is meant. */
function leftOver({ stretches, targets }: Document, { from, to, pointsHome }: Renaming): string | undefined {
  const isRenamed = targets.has(to) && targets.get(from)?.element.type === 'anchor'
  for (const placed of stretches) {
    for (const mention of mentionsOf(placed.stretch)) {
      if (mention.key !== from || !pointsHome(mention) || (mention.role === 'declaration' && isRenamed)) continue
      const { file, line } = placeOf(placed, mention.at)
      return `${file}:${line}`
    }
  }
  return undefined
}

/** A message that was there before may now have the other name in it, and other line numbers. */
function newMessage(before: Document, after: Document, { from, to }: Renaming): Diagnostic | undefined {
  const keyOf = ({ file, message }: Diagnostic): string =>
    `${file} ${message.replaceAll(`'${to}'`, `'${from}'`).replace(/\bline \d+/g, '')}`
  return surplus(after.diagnostics, before.diagnostics, keyOf)[0]
}

function describe({ formats, flags }: Variant, { builder: { manual } }: ManualText): string {
  const own = new Map(manual.flags)
  const set = [...flags.keys()].flatMap((flag) => (own.has(flag) ? [] : `${flag} set`))
  const clear = [...own.keys()].flatMap((flag) => (flags.has(flag) ? [] : `${flag} clear`))
  return [`In the ${formats[0]} of ${manual.name}`, ...set, ...clear].join(', with ')
}

/** Why the edits would leave a manual wrong, if they would. */
export function findFault(text: ManualText, renaming: Renaming): string | undefined {
  const cache = new StretchCache()
  const before = variantLoader(text.builder, cache)
  const after = variantLoader(text.builder, cache, renaming.edited)
  for (const variant of variantsOf(text.builder, [...text.files.values()])) {
    const document = after(variant)
    const place = leftOver(document, renaming)
    if (place) return `A macro or a flag makes the name '${renaming.from}' at ${place}, so it must be changed there.`
    const message = document.diagnostics.length > 0 ? newMessage(before(variant), document, renaming) : undefined
    if (message) return `${describe(variant, text)}, ${message.file} would get a new message: ${message.message}.`
  }
  return undefined
}
