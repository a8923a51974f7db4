import { knownLanguage } from './words.ts'

const ASCII_FORMS: Readonly<Record<string, string>> = { '---': '--', '--': '-', '``': '"', "''": '"', '`': "'" }
const UNICODE_FORMS: Readonly<Record<string, string>> = {
  '---': '—',
  '--': '–',
  '``': '“',
  "''": '”',
  '`': '‘',
  "'": '’',
}

const ASCII_PATTERN = /---?|``?|''/g
const UNICODE_PATTERN = /---?|``?|''?/g
const HAS_ASCII_FORM = /--|`|''/
const HAS_UNICODE_FORM = /--|[`']/
const asciiForm = (typed: string): string => ASCII_FORMS[typed] ?? typed
const unicodeForm = (typed: string): string => UNICODE_FORMS[typed] ?? typed

/** Texinfo's dashes and quotes as Info shows them. */
export const asciiPunctuation = (text: string): string =>
  HAS_ASCII_FORM.test(text) ? text.replace(ASCII_PATTERN, asciiForm) : text

/** The same for sorting, in which a lone backquote stays apart from an apostrophe. */
export const sortedPunctuation = (text: string): string =>
  HAS_ASCII_FORM.test(text) ? text.replace(/---?|``|''/g, asciiForm) : text

/** Texinfo's dashes and quotes as a typesetter would set them. */
export const unicodePunctuation = (text: string): string =>
  HAS_UNICODE_FORM.test(text) ? text.replace(UNICODE_PATTERN, unicodeForm) : text

const MONTHS = 'January February March April May June July August September October November December'.split(' ')

/** The text of `@today`. It is the same in every time zone. */
export function formatDate(date: Date, language?: string): string {
  const code = knownLanguage(language)
  if (code) return date.toLocaleDateString(code, { dateStyle: 'long', timeZone: 'UTC' })
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}, ${date.getUTCFullYear()}`
}
