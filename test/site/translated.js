// A small manual in several languages and versions.
import { repository } from '../check/repository.js'
import { chapter, manual } from '../project.js'

export const section = (name, text = '') => `@node ${name}\n@section ${name}\n\n${text}\n\n`

export const inLanguage = (language, name, rest) =>
  manual(name, rest).replace('@node Top', `@documentlanguage ${language}\n@node Top`)

const CODE = '@example\nint main(void) @{ return 0; @}\n@end example'

export const TRANSLATED = {
  'doc/kettle.texi': manual('kettle', chapter('Filling') + section('Taps') + chapter('Boiling', CODE)),
  // It has other names for its nodes, but the same outline.
  'doc/de/kettle.texi': inLanguage(
    'de',
    'kettle',
    chapter('Füllen', '@quotation Achtung\nHeiß.\n@end quotation') + section('Hähne') + chapter('Kochen', CODE),
  ),
  // It lacks a section, and ties one node to the original with an anchor.
  'doc/he/kettle.texi': inLanguage(
    'he',
    'kettle',
    chapter('Filling') +
      chapter(
        'הרתחה',
        `@anchor{Boiling}\nהפעילו את @code{boil(x);} והמתינו.\n${CODE}\n@defun boil litres\nמרתיחה.\n@end defun`,
      ),
  ),
}

/** A repository with a tag for each of `releases`, and then `files` in its work tree. */
export function released(releases, files, site = {}) {
  const [first, ...later] = Object.values(releases)
  const self = repository({ '.gitignore': 'build\n', ...first })
  const replace = (changes) => {
    for (const [file, contents] of Object.entries(changes))
      contents === undefined ? self.remove(file) : self.write(file, contents)
  }
  for (const [position, label] of Object.keys(releases).entries()) {
    if (position > 0) {
      replace(later[position - 1])
      self.commit()
    }
    self.git('tag', `v${label}`)
  }
  const labels = Object.keys(releases).reverse()
  const versions = Object.fromEntries(labels.map((label) => [label, `v${label}`]))
  replace({ 'texi.config.json': JSON.stringify({ site: { versions, ...site } }), ...files })
  return { ...self, page: (path) => self.read(`build/html/${path}`) }
}

/** The links of a page's switcher, by their text. */
export function switcher(html, kind) {
  const [menu = ''] = new RegExp(`<details class="switcher ${kind}-switcher">.*?</details>`, 's').exec(html) ?? []
  return Object.fromEntries(
    [...menu.matchAll(/<a href="([^"]*)"[^>]*><bdi>(.*?)</g)].map(([, href, text]) => [text, href]),
  )
}
