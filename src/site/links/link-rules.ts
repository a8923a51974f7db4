/** Which names may become automatic links, and to what. */
import type { Address } from '../../backends/html/plan.ts'
import { planOf } from '../../backends/html/questions.ts'
import { type Document, perDocument, type Unit } from '../../document/document.ts'
import { categoryOf, type Defined, definedIn, termsIn } from '../manual/definitions.ts'
import type { Site } from '../site.ts'

export interface LinkTarget {
  readonly address: Address
  /** Such as "Special Form". */
  readonly category: string
  /** The index that lists it: `fn` for what is called, `vr` for a variable, `tp` for a type. */
  readonly index: string
  /** The name often means something else, so a link needs evidence. */
  readonly isAmbiguous: boolean
}

export interface LinkRules {
  /** A question: the definition of a name, if it has exactly one and the settings allow a link to it. */
  targetOf(document: Document, name: string): LinkTarget | undefined
}

/** Each name's definition, or `undefined` if it has several. Lines of one `@deffn` that repeat a name count as one. */
const soleDefinitions = perDocument((document) => {
  const byName = new Map<string, readonly [Defined, Unit] | undefined>()
  for (const unit of document.units.values()) {
    for (const defined of definedIn(unit.blocks)) {
      if (!byName.has(defined.name)) byName.set(defined.name, [defined, unit])
      else if (byName.get(defined.name)?.[0].definition !== defined.definition) byName.set(defined.name, undefined)
    }
  }
  return byName
})

/** A name that a table explains may be, say, a parameter with the name of a function. */
const tableTerms = perDocument(({ units }) => {
  const terms = new Set<string>()
  for (const { blocks } of units.values()) for (const term of termsIn(blocks)) terms.add(term)
  return terms
})

/** The names that programmers make up for examples. Each use of one is another thing. */
const PLACEHOLDER = /^((foo|baz|qux|quux|frob|foobar)\d*([-_].*)?|bar\d*)$/i
const SHORT = 3

/** A star at the end stands for any text. On its own it is only the name `*`. */
const matches = (pattern: string, name: string): boolean =>
  pattern === name || (pattern.length > 1 && pattern.endsWith('*') && name.startsWith(pattern.slice(0, -1)))

export function linkRules({ settings, isCommonWord }: Site, manual: string): LinkRules {
  const own = settings.manuals?.[manual]
  const isOn = own?.autoLinks ?? settings.autoLinks ?? true
  const excluded = [...(settings.autoLinksExclude ?? []), ...(own?.autoLinksExclude ?? [])]
  const plainWords = new Map<string, boolean>()
  const isPlainWord = (name: string): boolean => {
    if (name.length <= SHORT || !/\p{L}/u.test(name)) return true
    if (!/^[A-Za-z][a-z]+$/.test(name)) return false
    const isSo = plainWords.get(name) ?? isCommonWord(name.toLowerCase())
    plainWords.set(name, isSo)
    return isSo
  }
  return {
    targetOf(document, name) {
      const [defined, unit] = (isOn && soleDefinitions(document).get(name)) || []
      const address = defined && planOf(document).addresses.get(defined.entry)
      if (!address || !unit || PLACEHOLDER.test(name) || excluded.some((pattern) => matches(pattern, name)))
        return undefined
      const isAmbiguous = isPlainWord(name) || tableTerms(document).has(name)
      return { address, category: categoryOf(defined.line, unit), index: defined.entry.index, isAmbiguous }
    },
  }
}
