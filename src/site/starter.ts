/** The files with which `texi init` starts a project. */

import type { Workflow } from './workflows.ts'

interface Starter {
  readonly name: string
  readonly title: string
  readonly workflow: Workflow | undefined
  readonly isConfigured: boolean
  readonly hasManuals: boolean
}

const manual = (name: string, title: string): string => `\\input texinfo
@setfilename ${name}.info
@documentencoding UTF-8
@documentlanguage en
@settitle ${title}

@dircategory Manuals
@direntry
* ${name}: (${name}).    What it is, in one line.
@end direntry

@node Top
@top ${title}

Say here what this manual is about, and for whom.

@menu
* Getting Started::    The first five minutes.
* Reference::          Every function, in detail.
* Concept Index::      Where to find what.
@end menu

@node Getting Started
@chapter Getting Started
@cindex first steps

Call @code{greet} with a name.  In the site, that word links to its
definition (@pxref{Reference}).

@lisp
(greet "world")
     @result{} "Hello, world!"
@end lisp

@quotation Note
Press @kbd{/} to search, and @kbd{n} for the next page.
@end quotation

@node Reference
@chapter Reference

@defun greet name
Return a greeting for @var{name}.
@end defun

@node Concept Index
@unnumbered Index

@syncodeindex fn cp
@printindex cp

@bye
`

export function starterFiles({ name, title, workflow, isConfigured, hasManuals }: Starter): Map<string, string> {
  const files = new Map<string, string>()
  if (!isConfigured) {
    if (!hasManuals) files.set(`doc/${name}.texi`, manual(name, title.replace(/[@{}]/g, '@$&').replace(/\s+/g, ' ')))
    const config = { sources: hasManuals ? undefined : ['doc'], site: { title } }
    files.set('texi.config.json', `${JSON.stringify(config, undefined, 2)}\n`)
  }
  if (workflow) files.set(workflow.file, workflow.text)
  return files
}
