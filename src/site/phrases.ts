/** The site's words in each language. One that has no translation stays English. */
import type { PhraseTable } from '../document/languages.ts'

export const CONTROL_TRANSLATIONS: PhraseTable = {}
