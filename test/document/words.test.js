import { expect, test } from 'vitest'
import { TRANSLATIONS } from '../../src/document/translations.ts'
import { info, pages, text } from '../convert.js'

test('a translation has a gap exactly where the English has one', () => {
  for (const [english, translations] of TRANSLATIONS) {
    for (const translation of Object.values(translations))
      expect(translation.split('{}').length).toBe(english.split('{}').length)
  }
})

test.each([
  ['de', '@appendix Tee', 'Anhang A Tee\n************\n\n'],
  ['pt_BR', '@defun f\n@end defun', ' -- Função: f\n'],
  ['ja', '@xref{(a)b}', '(a)bを参照\n'],
  ['fr', '@today{}', '3 février 2020\n'],
  ['fi', '@xref{(a)b}', 'See (a)b\n'],
])('in %s, %j gives %j', (language, source, expected) => {
  expect(text(`@documentlanguage ${language}\n${source}\n`)).toBe(expected)
})

const MANUAL = '@documentlanguage es\n@contents\n@node Top\n@top T\n@xref{A}.\n@node A\n@chapter A\n'

test('pages and their navigation are translated', () => {
  const page = pages(MANUAL)['index.html']
  for (const words of ['lang="es"', 'Siguiente: ', 'Índice general', 'Véase ']) expect(page).toContain(words)
})

test('what Info readers parse is not', () => {
  expect(info(MANUAL)).toContain('Node: Top,  Next: A,  Up: (dir)\n\nT\n*\n\n*Note A::.\n* Menu:')
})
