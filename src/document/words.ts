/** Generated words in the language of `@documentlanguage`, such as `de` or `pt_BR`. Any other language gets English. */
import { LANGUAGES, type Phrase, TRANSLATIONS } from './translations.ts'

export function knownLanguage(language: string | undefined): (typeof LANGUAGES)[number] | undefined {
  if (language === undefined || language === 'en') return undefined
  const [main] = language.split(/[_-]/, 1)
  return LANGUAGES.find((code) => code === main)
}

/** Translates a text if it is one of the phrases, as the category that `@defun` implies is. */
export function translateIfKnown(language: string | undefined, text: string): string {
  const code = knownLanguage(language)
  return (code && TRANSLATIONS.get(text)?.[code]) ?? text
}

export const translate: (language: string | undefined, phrase: Phrase) => string = translateIfKnown

/** What stands before and after the `{}` of a phrase. */
export function around(language: string | undefined, phrase: Phrase & `${string}{}${string}`): [string, string] {
  const text = translate(language, phrase)
  const gap = text.indexOf('{}')
  return [text.slice(0, gap), text.slice(gap + '{}'.length)]
}
