import { expect, test } from 'vitest'
import { admonitionOf } from '../../src/document/admonitions.ts'
import { isRightToLeft } from '../../src/document/languages.ts'
import { TRANSLATIONS } from '../../src/document/translations.ts'
import { info, pages, text } from '../convert.js'

test('a translation has a gap exactly where the English has one', () => {
  for (const phrases of Object.values(TRANSLATIONS)) {
    for (const [english, translation] of Object.entries(phrases))
      expect(translation.split('{}').length, translation).toBe(english.split('{}').length)
  }
})

test.each([
  ['de', '@appendix Tee', 'Anhang A Tee\n************\n\n'],
  ['pt_BR', '@defun f\n@end defun', ' -- Função: f\n'],
  ['ja', '@xref{(a)b}', '(a)bを参照\n'],
  ['fr', '@today{}', '3 février 2020\n'],
  ['pt_BR', '@defopt o\n@end defopt', ' -- Opção do usuário: o\n'],
  ['pt_PT', '@defopt o\n@end defopt', ' -- Opção do utilizador: o\n'],
  ['zh_CN', '@defvar v\n@end defvar', ' -- 变量: v\n'],
  ['zh_TW', '@defvar v\n@end defvar', ' -- 變數: v\n'],
  ['zh_HK', '@defvar v\n@end defvar', ' -- 變數: v\n'],
  ['no', '@xref{(a)b}', 'Se (a)b\n'],
  ['hu', '@appendix Tea', 'A. függelék Tea\n***************\n\n'],
  ['eo', '@xref{(a)b}', 'See (a)b\n'],
])('in %s, %j gives %j', (language, source, expected) => {
  expect(text(`@documentlanguage ${language}\n${source}\n`)).toBe(expected)
})

test.each([
  ['Note', undefined, 'note'],
  ['WARNING:', 'de', 'warning'],
  ['Achtung!', 'de_AT', 'caution'],
  ['PRECAUCION', 'es', 'caution'],
  ['İPUCU', 'tr', 'tip'],
  ['警告：', 'ja', 'warning'],
  ['Not', 'tr', 'note'],
  ['Not', 'en', undefined],
  ['Shakespeare', 'en', undefined],
])('the label %s in %s marks the admonition %s', (label, language, kind) => {
  expect(admonitionOf(label, language)).toBe(kind)
})

test('the direction of a language', () => {
  const languages = ['he', 'ar_EG', 'fa-IR', 'az-Arab', 'arn', 'fan', 'ug-Latn', 'en', undefined]
  expect(languages.filter(isRightToLeft)).toEqual(['he', 'ar_EG', 'fa-IR', 'az-Arab'])
})

const MANUAL = '@documentlanguage es\n@contents\n@node Top\n@top T\n@xref{A}.\n@node A\n@chapter A\n'

test('pages and their navigation are translated', () => {
  const page = pages(MANUAL)['index.html']
  for (const words of ['lang="es"', 'Siguiente: ', 'Índice general', 'Véase ']) expect(page).toContain(words)
})

test('what Info readers parse is not', () => {
  expect(info(MANUAL)).toContain('Node: Top,  Next: A,  Up: (dir)\n\nT\n*\n\n*Note A::.\n* Menu:')
})
