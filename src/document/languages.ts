/** Languages, named as in `@documentlanguage` (`pt_BR`) or as in HTML (`pt-BR`). */

/** Phrases by language, and then by their English form. */
export type PhraseTable = Readonly<Record<string, Readonly<Record<string, string>>>>

/** As HTML and `Intl` spell it. A locale's encoding or modifier, as in `de_DE.UTF-8`, is dropped. */
export const languageTag = (language: string): string => language.replace(/[.@].*/s, '').replaceAll('_', '-')

/** Other names for the languages that have translations. */
const SAME_AS: readonly (readonly [RegExp, string])[] = [
  [/^zh-(hant|hk|mo)\b/, 'zh-tw'],
  [/^no\b/, 'nb'],
  [/^iw\b/, 'he'],
]

/** The tags, in lower case, under which the phrases of a language may stand. The closest comes first. */
function candidates(language: string): string[] {
  const tag = languageTag(language).toLowerCase()
  const other = SAME_AS.find(([pattern]) => pattern.test(tag))?.[1]
  return [tag, ...(other ? [other] : []), tag.replace(/-.*/s, '')]
}

/** The keys of a table that serve a language, the closest first. */
export const keysFor = (table: PhraseTable, language: string): string[] =>
  candidates(language).flatMap((tag) => Object.keys(table).filter((key) => languageTag(key).toLowerCase() === tag))

/** All that some tables have for a language. An earlier table wins over a later one, and a region over its language. */
export function phrasesFor(tables: readonly PhraseTable[], language: string): ReadonlyMap<string, string> {
  const closestFirst = tables.flatMap((table) => keysFor(table, language).map((key) => table[key] ?? {}))
  return new Map(closestFirst.reverse().flatMap((phrases) => Object.entries(phrases)))
}

export const isEnglish = (language: string): boolean => /^en\b/i.test(languageTag(language))

const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|iw|ps|sd|ug|ur|yi)\b(?!-(latn|cyrl|deva)\b)|-(arab|hebr)\b/i

export const isRightToLeft = (language: string | undefined): boolean =>
  language !== undefined && RIGHT_TO_LEFT.test(languageTag(language))
