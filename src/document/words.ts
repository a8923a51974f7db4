/** Generated words in the language of `@documentlanguage`, such as `de` or `pt_BR`. Any other language gets English. */
import { LANGUAGES, type Phrase, TRANSLATIONS } from './translations.ts'

export function knownLanguage(language: string | undefined): (typeof LANGUAGES)[number] | undefined {
  const main = language?.split(/[_-]/, 1)[0]
  return main === undefined ? undefined : LANGUAGES.find((code) => code === main)
}

/** Translates a text if it is one of the phrases, as the category that `@defun` implies is. */
export function translateIfKnown(language: string | undefined, text: string): string {
  const code = knownLanguage(language)
  return (code && TRANSLATIONS.get(text)?.[code]) ?? text
}

export const translate: (language: string | undefined, phrase: Phrase) => string = translateIfKnown

/** What stands before and after the `{}` of a phrase. */
export function around(language: string | undefined, phrase: Phrase & `${string}{}${string}`): [string, string] {
  const [before = '', after = ''] = translate(language, phrase).split('{}')
  return [before, after]
}
