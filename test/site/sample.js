// A small project that has a page of each kind, and ways to look at a built site.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, posix } from 'node:path'
import { expect } from 'vitest'
import { chapter, manual, project, ROOT } from '../project.js'

export const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>'

const KETTLE = `@dircategory Kitchen
@direntry
* Kettle: (kettle).   Boiling water.
@end direntry
@contents

@menu
* Filling::   Water goes in.
* Boiling::   Heat goes in.
* Index::
@end menu

@node Filling
@chapter Filling
@cindex water @subentry cold

Before @code{boil-water}, fill the kettle at least to the lower mark.@footnote{Not above the upper one.}
@xref{Steeping,,,tea, Tea}.  Press @kbd{C-x C-f} or @key{RET}.

@menu
* Taps::   Where water comes from.
@end menu

@node Taps
@section Taps
@anchor{Faucets}
@kindex C-x C-f
@findex --no-split

硬水よりも軟水のほうが
お茶に向いています。

@table @option
@item --no-split
Keep the water together.
@end table

@multitable @columnfractions .5 .5
@headitem Tap @tab Water
@item Blue @tab Cold
@end multitable

@quotation Warning
The red one is hot.
@end quotation

@cartouche
Close the tap.
@end cartouche

@node Boiling
@chapter Boiling

@defun boil-water litres &optional lid
Heat @var{litres} of water.  It whistles.

@lisp
(defun tea () ; @r{a comment}
  (boil-water @var{litres} ?\\" :lid "on" 'a-very-long-line-that-does-not-fit-on-a-phone 'nor-anywhere-near-it))
     @result{} 100
@end lisp
@end defun

@defmac with-boiling-water body@dots{}
Run @var{body}, after @code{boil-water}.
@end defmac

@subheading Physics

The heat is @math{m c \\Delta T}, and limescale slows it down.

@displaymath
\\pmatrix{a & b \\cr c & d} \\quad {x \\over y}
@end displaymath

@float Figure,Spout
@image{spout,,,A round spout,.svg}
@caption{The spout.}
@end float

@example c
int main(void) @{ return 0; @} // done
@end example

@node Index
@unnumbered Index
@syncodeindex fn cp
@syncodeindex ky cp
@printindex cp
`

const GUIDE = `# A guide

It has enough words to describe itself. See [taps](info:kettle#Taps) and [more](more/notes.md#second-part).

## Steps

| Step | Time |
|---|--:|
| Boil | 3 |

- [x] Fill[^1]

![A spout](../spout.svg)

\`\`\`js
const samovar = 'big' // comment
\`\`\`

[^1]: With water.
`

export const SAMPLE = {
  'kettle.texi': manual('kettle', KETTLE),
  'tea.texi': manual('tea', chapter('Steeping', '@defun steep leaves\nWait.  @xref{Faucets,,,kettle}.\n@end defun')),
  'spout.svg': SVG,
  'docs/guide.md': GUIDE,
  'docs/more/notes.md': '# Notes\n\n[Back](../guide.md)\n\n## Second part\n',
  'texi.config.json': JSON.stringify({
    theme: 'modern',
    site: { title: 'Kitchen', pages: ['docs/**/*.md'], links: { Source: 'https://example.org/' } },
  }),
}

const SHOWCASE_FOLDER = join(ROOT, 'manuals/showcase')

/** The manual that has every construct. */
export const SHOWCASE = Object.fromEntries(
  readdirSync(SHOWCASE_FOLDER).map((file) => [`showcase/${file}`, readFileSync(join(SHOWCASE_FOLDER, file), 'utf8')]),
)

/** Builds a site, and returns the project with `page(path)` to read its files. */
export function builtSite(files, site = {}, ...args) {
  const self = project({ 'texi.config.json': JSON.stringify({ theme: 'modern', site }), ...files })
  const { status, stderr } = self.texi(['build', ...args])
  expect(status, stderr).toBe(0)
  return { ...self, page: (path) => self.read(`build/html/${path}`) }
}

export const filesIn = (root) =>
  readdirSync(root, { recursive: true })
    .filter((file) => statSync(join(root, file)).isFile())
    .map((file) => file.replaceAll('\\', '/'))

const valuesOf = (html, attribute) =>
  [...html.matchAll(new RegExp(`<\\w+ (?:[^>]*? )?(?:${attribute})="([^"]*)"`, 'g'))].map(([, value]) => value)

/** Each link, image, script or style sheet of a site that leads to no file or no id, as `PAGE: ADDRESS`. */
export function deadLinks(root) {
  const files = new Set(filesIn(root))
  const ids = new Map()
  const links = new Map()
  for (const file of files) {
    if (!file.endsWith('.html')) continue
    const html = readFileSync(join(root, file), 'utf8')
    ids.set(file, new Set(valuesOf(html, 'id')))
    links.set(file, new Set(valuesOf(html, 'href|src')))
  }
  const isDead = (from, address) => {
    if (/^[a-z][a-z\d+.-]*:/i.test(address)) return false
    const [path, fragment] = address.split('#').map(decodeURIComponent)
    const file = path ? posix.join(posix.dirname(from), path) : from
    return address.startsWith('/') || !files.has(file) || (fragment !== undefined && !ids.get(file)?.has(fragment))
  }
  return [...links].flatMap(([file, all]) =>
    [...all].filter((each) => isDead(file, each)).map((each) => `${file}: ${each}`),
  )
}

/** What html-validate finds in the pages of a site, as `PAGE: RULE: MESSAGE`. */
export async function invalidHtml(root) {
  const { HtmlValidate } = await import('html-validate')
  const validator = new HtmlValidate({ extends: ['html-validate:standard', 'html-validate:a11y'] })
  const found = []
  for (const file of filesIn(root).filter((each) => each.endsWith('.html'))) {
    const { results } = await validator.validateString(readFileSync(join(root, file), 'utf8'))
    for (const { ruleId, message } of results.flatMap(({ messages }) => messages))
      found.push(`${file}: ${ruleId}: ${message}`)
  }
  return found
}
