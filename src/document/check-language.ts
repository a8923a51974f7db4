import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { diagnose } from '../syntax/stretch.ts'
import type { Document } from './document.ts'
import type { PhraseTable } from './languages.ts'
import { hasWords } from './words.ts'

export const untranslated = (language: string): Pick<Diagnostic, 'code' | 'message' | 'hint'> => ({
  code: 'untranslated-language',
  message: `texi has no words for the language '${language}', so those that it adds are English`,
  hint: "give them under 'site.phrases' in the configuration",
})

/** One note for each `@documentlanguage` that has no generated words, however often it is declared. */
export function checkLanguages({ landmarks }: Document, own: PhraseTable | undefined): Diagnostic[] {
  const notes = new Map<string, Diagnostic>()
  for (const { element, placed } of landmarks) {
    if (element.type !== 'setting' || element.name !== 'documentlanguage') continue
    const { value, at } = element
    if (value && !hasWords(value, own) && !notes.has(value))
      notes.set(value, diagnose(placed, { ...untranslated(value), at }))
  }
  return [...notes.values()]
}
