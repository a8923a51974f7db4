/** Generated words in the language of `@documentlanguage`, such as `de` or `pt_BR`. An unknown language gets English. */
import { keysFor, phrasesFor } from './languages.ts'
import { type Phrase, TRANSLATIONS } from './translations.ts'

/** The tag of the translation that serves a language. There is none for English. */
export const knownLanguage = (language: string | undefined): string | undefined =>
  language === undefined ? undefined : keysFor(TRANSLATIONS, language)[0]

const byLanguage = new Map<string, ReadonlyMap<string, string>>()

/** Translates a text if it is one of the phrases, as the category that `@defun` implies is. */
export function translateIfKnown(language: string | undefined, text: string): string {
  if (language === undefined) return text
  let words = byLanguage.get(language)
  if (!words) {
    words = phrasesFor([TRANSLATIONS], language)
    byLanguage.set(language, words)
  }
  return words.get(text) ?? text
}

export const translate: (language: string | undefined, phrase: Phrase) => string = translateIfKnown

/** What stands before and after the `{}` of a phrase. */
export function around(language: string | undefined, phrase: Phrase & `${string}{}${string}`): [string, string] {
  const text = translate(language, phrase)
  const gap = text.indexOf('{}')
  return [text.slice(0, gap), text.slice(gap + '{}'.length)]
}
