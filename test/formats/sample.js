// A manual with a little of everything, and the manuals of the corpus.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { parse } from '../../src/library/index.ts'
import { project, ROOT } from '../project.js'

const SOURCES = join(ROOT, '../shared/corpus/sources')
const CORPUS = {
  cl: 'emacs/doc/misc/cl.texi',
  eintr: 'emacs/doc/lispintro/emacs-lisp-intro.texi',
  elisp: 'emacs/doc/lispref/elisp.texi',
  'R-intro': 'r/doc/manual/R-intro.texi',
}

export const hasCorpus = existsSync(SOURCES)

/** The manuals for a judge: the short one, or with TEXI_LONG_JUDGES set all that it is meant for. */
export const judged = (short, ...long) => (process.env.TEXI_LONG_JUDGES ? [short, ...long] : [short])

export function built(files, args) {
  const made = project(files)
  const { status, stderr } = made.texi(['build', ...args])
  expect(status, stderr).toBe(0)
  return made
}

export const builtFromCorpus = (name, formats, ...flags) =>
  built({}, [join(SOURCES, CORPUS[name]), '-I', join(SOURCES, 'emacs/doc/emacs'), '-f', formats, ...flags])

export function parsedFromCorpus(name) {
  const path = join(SOURCES, CORPUS[name])
  return parse(readFileSync(path), { path, format: 'text', include: [join(SOURCES, 'emacs/doc/emacs')] }).tree
}

/** Text that is markup in one of the formats. */
export const AWKWARD = '*a* _b_ [c](d) <e> &amp; {f} $g$ #read("h") \\i ~~j~~ | ]]> // k'

export const sample = (header = '') => ({
  'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><circle cx="10" cy="10" r="9"/></svg>',
  'tea.texi': `\\input texinfo
@setfilename tea.info
@settitle Tea & Biscuits
${header}
@copying
Copy it freely.
@end copying
@titlepage
@title Tea & Biscuits
@author A. Brewer
@page
@insertcopying
@end titlepage
@contents
@node Top
@top Tea
@menu
* Brewing::  Menu words.
* %-Strength::
* Index::
@end menu

@node Brewing
@chapter Brewing
@cindex kettle
Fill the kettle.@footnote{Use @emph{fresh} water.} @xref{Steeping}, and @ref{Water,,, other, Another Book}.

${AWKWARD.replace(/[{}]/g, '@$&')}

@iftex
Only for TeX.
@end iftex
@ifnottex
Not for TeX.
@end ifnottex

@html
<p>Raw<br>
@end html

@uref{javascript:alert(1), No script}, @code{a}@code{b} and @emph{ c }@emph{d}.

@defun brew leaves &optional time
Makes tea of @var{leaves}.
@example lisp
@group
(brew 'green)
@end group
@cindex green tea
@group
    \`\`\`done
@end group
@end example
@end defun

@table @code
@cindex leaves @subentry black
@item black
@itemx red
Strong.
@item white
@end table

@multitable @columnfractions .5 .5
@headitem Kind @tab Minutes
@item @code{a|b} @tab 3
@end multitable

@float Figure,dot
@image{dot,1in,,A dot}
@caption{A leaf.}
@end float

@node %-Strength
@chapter Strength
@anchor{Steeping}
@cindex kettle
It goes as @math{\\alpha^2}, and not as @math{\\nonsense{x}}. @xref{dot}.
@displaymath
{a \\over b} + \\sqrt{x}
@end displaymath

@node Index
@unnumbered Index
@printindex cp
@printindex fn
@bye
`,
})
