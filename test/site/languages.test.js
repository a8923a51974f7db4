import { describe, expect, test } from 'vitest'
import { TRANSLATIONS } from '../../src/document/translations.ts'
import { PAGE_PHRASES, SCRIPT_PHRASES } from '../../src/site/controls.ts'
import { CONTROL_TRANSLATIONS } from '../../src/site/phrases.ts'
import { chapter, manual, project, snapshot } from '../project.js'
import { builtSite, deadLinks, invalidHtml } from './sample.js'
import { inLanguage, switcher, TRANSLATED } from './translated.js'

test('each of at least 25 languages has every phrase of the controls, with its gap', () => {
  expect(new Set(Object.keys(TRANSLATIONS).map((tag) => tag.split('-')[0])).size).toBeGreaterThanOrEqual(25)
  for (const [language, words] of Object.entries(TRANSLATIONS)) {
    const phrases = { ...words, ...CONTROL_TRANSLATIONS[language] }
    for (const phrase of [...SCRIPT_PHRASES, ...PAGE_PHRASES])
      expect(phrases[phrase]?.split('{}').length, `${language}: ${phrase}`).toBe(phrase.split('{}').length)
  }
})

describe('translations of a manual', () => {
  test('share a card, and lead to each other by name, by anchor, by position or by the page above', async () => {
    const { page, path } = builtSite(TRANSLATED, { url: 'https://example.org' })
    expect(page('index.html').match(/class="card"/g)).toHaveLength(1)
    expect(page('index.html')).toContain('<a href="kettle.de/index.html" lang="de" hreflang="de">Deutsch</a>')
    expect(switcher(page('kettle/Taps.html'), 'language')).toEqual({
      English: '../kettle/Taps.html',
      Deutsch: '../kettle.de/H_00e4hne.html',
      עברית: '../kettle.he/Filling.html',
    })
    const hebrew = '_05d4_05e8_05ea_05d7_05d4.html'
    expect(switcher(page('kettle/Boiling.html'), 'language').עברית).toBe(`../kettle.he/${hebrew}#Boiling`)
    expect(switcher(page(`kettle.he/${hebrew}`), 'language').English).toBe('../kettle/Boiling.html')

    const alternates = (file) =>
      [...page(file).matchAll(/rel="alternate" hreflang="(.*?)" href="https:\/\/example.org\/(.*?)"/g)].map(
        ([, language, href]) => `${language} ${href}`,
      )
    // The Hebrew has no page for this node.
    expect(alternates('kettle/Taps.html')).toEqual([
      'en kettle/Taps.html',
      'de kettle.de/H_00e4hne.html',
      'x-default kettle/Taps.html',
    ])
    expect(alternates('kettle.de/H_00e4hne.html')).toEqual(alternates('kettle/Taps.html'))
    expect(alternates('kettle/Boiling.html')).toContain(`he kettle.he/${hebrew}`)

    const german = page('kettle.de/F_00fcllen.html')
    for (const words of ['<html lang="de">', 'Zum Inhalt springen', '"Copy":"Kopieren"', 'class="quotation warning"'])
      expect(german).toContain(words)
    expect(page(`kettle.he/${hebrew}`)).toContain('<html lang="he" dir="rtl">')
    expect(deadLinks(path('build/html'))).toEqual([])
    expect(await invalidHtml(path('build/html'))).toEqual([])
  })

  test('are taken up and dropped by a rebuild as by a fresh build, and kept when one is built alone', () => {
    const { 'doc/de/kettle.texi': german, ...rest } = TRANSLATED
    const { texi, write, remove, page, path } = builtSite(rest)
    const languages = () => Object.keys(switcher(page('kettle/Taps.html'), 'language'))
    write('doc/de/kettle.texi', german)
    texi(['build'])
    texi(['build', '-o', 'fresh', '--jobs', '2'])
    expect(snapshot(path('build'))).toEqual(snapshot(path('fresh')))
    texi(['build', '--no-cache', 'doc/kettle.texi'])
    expect(languages()).toEqual(['English', 'Deutsch', 'עברית'])
    remove('doc/de')
    texi(['build'])
    expect(languages()).toEqual(['English', 'עברית'])
  })

  test('are told from manuals whose names only look so, and refer to each other within their language', () => {
    const { page } = builtSite({
      'pot.texi': manual('pot', chapter('Lid')),
      'pot-it.texi': manual('pot-it'),
      'pot-ja.texi': inLanguage('ja', 'pot-ja'),
      'dash.texi': manual('dash.el'),
      // Only its folder says that it is French.
      'fr/pot.texi': manual('pot', chapter('Lid', '@ref{Rim,,,cup} @ref{Handle,,,cup}')),
      'cup.texi': manual('cup', chapter('Rim') + chapter('Handle')),
      'fr/cup.texi': manual('cup', chapter('Rim')),
    })
    expect(Object.keys(switcher(page('pot/Lid.html'), 'language'))).toEqual(['English', 'Français', '日本語'])
    expect(page('index.html').match(/class="card"/g)).toHaveLength(4)
    expect(page('dash.el/index.html')).toContain('<html lang="en">')
    for (const part of ['<html lang="fr">', '"../cup.fr/Rim.html#Rim"', '"../cup/Handle.html#Handle"'])
      expect(page('pot.fr/Lid.html')).toContain(part)
  })
})

describe('phrases', () => {
  const ESPERANTO = inLanguage('eo', 'a', `@xref{Lid}.\n@documentlanguage eo\n@node Lid\n@appendix Lid\n`)

  test('an unknown language gets English and one note', () => {
    const { stderr } = project({ 'a.texi': ESPERANTO }).texi(['build', '-f', 'html,info,text'])
    expect(stderr.match(/no words for the language 'eo'/g)).toHaveLength(1)
    expect(stderr).toContain('a.texi:4')
  })

  test('the configuration adds a language or replaces a phrase, in every format, and text stays text', () => {
    const phrases = {
      eo: { 'See {}': 'Vidu {}', 'Appendix {}': 'Apendico {}', Search: 'Serĉi </script>' },
      en: { 'Skip to content': 'Jump', 'See {}': 'Look at' },
    }
    const { texi, read } = project({
      'a.texi': ESPERANTO,
      'b.texi': manual('b', `@xref{Lid}.\n${chapter('Lid')}`),
      'texi.config.json': JSON.stringify({ site: { phrases } }),
    })
    expect(texi(['build', '-f', 'html,text']).stderr).toBe('')
    expect(read('build/text/a.txt')).toMatch(/Vidu Lid\..*Apendico A Lid/s)
    expect(read('build/text/b.txt')).toContain('Look at Lid.')
    for (const part of ['Vidu <a', '<span>Serĉi &lt;/script', '{"Search":"Serĉi \\u003c/script>"}', 'Skip to content'])
      expect(read('build/html/a/index.html')).toContain(part)
    expect(read('build/html/b/index.html')).toContain('>Jump</a>')
  })

  test("the site's own pages are in the site's language", () => {
    const files = { 'a.texi': manual('a'), 'NEWS.md': '# News\n\nText.[^1]\n\n[^1]: More.\n' }
    const { page } = builtSite(files, { language: 'ar', pages: ['NEWS.md'] })
    const words = { 'index.html': 'إرشادات', '404.html': 'الصفحة غير موجودة', 'NEWS.html': 'الحواشي' }
    for (const [file, word] of Object.entries(words))
      expect(page(file)).toMatch(new RegExp(`lang="ar" dir="rtl".*${word}`, 's'))
  })

  test('a misspelt phrase is an error that suggests the right one', () => {
    const config = JSON.stringify({ site: { phrases: { de: { Serach: 'Finden' } } } })
    const { status, stderr } = project({ 'a.texi': manual('a'), 'texi.config.json': config }).texi(['build'])
    expect([status, stderr]).toEqual([2, expect.stringMatching(/'Serach' is not a phrase; did you mean 'Search'/)])
  })
})
