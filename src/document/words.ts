/** Generated words in the language of `@documentlanguage`, such as `de` or `pt_BR`. An unknown language gets English. */
import { perObject } from '../syntax/per-object.ts'
import { isEnglish, keysFor, type PhraseTable, phrasesFor } from './languages.ts'
import { type Phrase, TRANSLATIONS } from './translations.ts'

/** The tag of the translation that serves a language. There is none for English. */
export const knownLanguage = (language: string | undefined): string | undefined =>
  language === undefined ? undefined : keysFor(TRANSLATIONS, language)[0]

const NO_WORDS: PhraseTable = {}
let ownWords = NO_WORDS

/**
 * Lets a project's own words win while `work` runs. Every renderer knows only a language, and rendering is
 * synchronous, so this spares handing the table to each of them.
 */
export function withOwnWords<Result>(words: PhraseTable | undefined, work: () => Result): Result {
  const outer = ownWords
  ownWords = words ?? NO_WORDS
  try {
    return work()
  } finally {
    ownWords = outer
  }
}

export const hasWords = (language: string, own = NO_WORDS): boolean =>
  isEnglish(language) || knownLanguage(language) !== undefined || keysFor(own, language).length > 0

const byLanguage = perObject((_: PhraseTable) => new Map<string, ReadonlyMap<string, string>>())

/** Translates a text if it is one of the phrases, as the category that `@defun` implies is. */
export function translateIfKnown(language: string | undefined, text: string): string {
  if (language === undefined) return ownWords === NO_WORDS ? text : translateIfKnown('en', text)
  let words = byLanguage(ownWords).get(language)
  if (!words) {
    words = phrasesFor([ownWords, TRANSLATIONS], language)
    byLanguage(ownWords).set(language, words)
  }
  return words.get(text) ?? text
}

export const translate: (language: string | undefined, phrase: Phrase) => string = translateIfKnown

/** What stands before and after the `{}` of a phrase. A project's phrase without one stands before. */
export function around(language: string | undefined, phrase: Phrase & `${string}{}${string}`): [string, string] {
  const text = translate(language, phrase)
  const gap = text.indexOf('{}')
  return gap < 0 ? [`${text} `, ''] : [text.slice(0, gap), text.slice(gap + '{}'.length)]
}
