/** Which of a site's manuals are translations of each other. */
import { languageTag } from '../document/languages.ts'
import type { Summary } from './summary.ts'

export interface Translation {
  readonly name: string
  /** As HTML spells it. */
  readonly language: string
  readonly summary: Summary
}

const LANGUAGE_SUFFIX = /^(.+?)([._-])([a-z]{2,3}(?:[_-](?:[A-Z]{2}|[A-Z][a-z]{3}))?)$/

const stemOf = (name: string): string => LANGUAGE_SUFFIX.exec(name)?.[1] ?? name
const primary = (language: string | undefined): string | undefined => language?.split(/[_-]/)[0]

/** Those of `names` that might be `name` in another language, as `kettle.de` and `kettle-ja` might be `kettle`. */
export function relatedNames(name: string, names: Iterable<string>): string[] {
  const stems = [name, stemOf(name)]
  return [...names].filter((other) => other !== name && (stems.includes(other) || stems.includes(stemOf(other))))
}

/** The name of the manual that a translation is of, by texi's own rule for naming translations. */
export function originalName(name: string): string | undefined {
  const [, stem, separator] = LANGUAGE_SUFFIX.exec(name) ?? []
  return separator === '.' ? stem : undefined
}

/** The name that the manual `other` has in the language of the translation `name`, if there is such a manual. */
export function sameLanguageName(name: string, other: string): string | undefined {
  const original = originalName(name)
  return original && other + name.slice(original.length)
}

/** What a name says of its manual. `kettle.de` is German by texi's own rule; `kettle-de` only if it says so too. */
function readName(name: string, declared: string | undefined): { stem: string; language: string | undefined } {
  const [, stem = name, separator, suffix] = LANGUAGE_SUFFIX.exec(name) ?? []
  const isLanguage =
    suffix !== undefined &&
    (declared ? primary(declared) === primary(suffix) : separator === '.' && isLanguageCode(suffix))
  return isLanguage ? { stem, language: suffix } : { stem: name, language: declared }
}

/**
 * A manual in all its languages, with the main one first: that which keeps the plain name, or else has the site's
 * language. Empty if it has only one. `others` may hold any manuals.
 */
export function translationsOf(
  own: Pick<Translation, 'name' | 'summary'>,
  others: readonly Pick<Translation, 'name' | 'summary'>[],
  siteLanguage: string,
): Translation[] {
  const { stem } = readName(own.name, own.summary.language)
  const all = [own, ...others.filter(({ name }) => name !== own.name)].flatMap(({ name, summary }): Translation[] => {
    const read = readName(name, summary.language)
    return read.stem === stem ? [{ name, summary, language: languageTag(read.language ?? siteLanguage) }] : []
  })
  if (all.length < 2 || new Set(all.map(({ language }) => language)).size < all.length) return []
  const rank = ({ name, language }: Translation): number =>
    name === stem ? 0 : primary(language) === primary(siteLanguage) ? 1 : 2
  return all.sort((one, other) => rank(one) - rank(other) || (one.language < other.language ? -1 : 1))
}

function nameIn(language: string, inLanguage: string): string | undefined {
  try {
    const options = { type: 'language', fallback: 'none', languageDisplay: 'standard' } as const
    return new Intl.DisplayNames([inLanguage, 'en'], options).of(language)
  } catch {
    return undefined
  }
}

const isLanguageCode = (code: string): boolean => languageName(languageTag(code)) !== languageTag(code)

const names = new Map<string, string>()

/** What a language calls itself, such as "Deutsch". One that the system does not know is shown by its tag. */
export function languageName(language: string): string {
  const name =
    names.get(language) ?? nameIn(language, language)?.replace(/^./, (first) => first.toUpperCase()) ?? language
  names.set(language, name)
  return name
}
