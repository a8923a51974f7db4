/** Recognizes a named file that is plainly neither Texinfo nor Markdown, which would otherwise build as a wall of text. */
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { isMarkdownName } from '../markdown/name.ts'
import { isSourceName } from './source-names.ts'

const WITH_PANDOC = 'convert it first, as with pandoc -t gfm'

const NAME_THE_MANUAL = 'name the source of the manual instead'

/** Each has its name, the ends of its files' names, how such a file starts if that tells, and what to do. */
const LANGUAGES: readonly (readonly [string, RegExp, RegExp | undefined, string])[] = [
  [
    'Org',
    /\.org$/,
    /^#\+(title|author|options|startup|texinfo_\w+):/im,
    'export it first, with M-x org-texinfo-export-to-texinfo',
  ],
  ['reStructuredText', /\.(rst|rest)$/, /^\.\. [\w-]+::/m, WITH_PANDOC],
  ['AsciiDoc', /\.(adoc|asciidoc)$/, /^= \S.*\n(.*\n)?:[\w-]+:/, 'convert it to Markdown first'],
  ['HTML', /\.x?html?$/, /^\s*<(!doctype html|html)\b/i, WITH_PANDOC],
  ['XML', /\.(xml|dbk)$/, /^<\?xml\b/, WITH_PANDOC],
  ['LaTeX', /\.(ltx|latex)$/, /^\s*\\documentclass\b/m, WITH_PANDOC],
  ['a man page', /\.(man|mdoc)$/, /^\.(TH|Dt) /m, WITH_PANDOC],
  ['POD', /\.pod$/, /^=head1 /m, 'convert it first, as with pod2texi'],
  ['an Info file', /\.info(-\d+)?$/, /\x1f\nFile: /, 'name the Texinfo source that it was made from'],
  ['a PDF', /\.pdf$/, /^%PDF-/, 'name the source that it was made from'],
  ['a word processor’s document', /\.(docx?|odt|rtf)$/, /^\{\\rtf/, WITH_PANDOC],
  ['MDX', /\.mdx$/, undefined, 'if it is plain Markdown, give it a name that ends in .md'],
  ['data', /\.(json|ya?ml|toml|csv)$/, /^\s*\{\s*"/, NAME_THE_MANUAL],
  ['a program', /\.([ch]|cc|cpp|el|scm|lisp|py|pl|rb|rs|go|java|[cm]?js|ts|sh)$/, /^#!\//, NAME_THE_MANUAL],
]

const SAMPLE = 8192
/** A line with which only Texinfo starts. */
const TEXINFO_START = /^\s*(\\input\s+texinfo|@[a-z]+[ \n])/
const TEXINFO_LINE = /^(\\input\s+texinfo|@(node|setfilename|settitle|chapter|include) )/m
/** One `#` alone may start a comment, so there must also be a deeper heading, a fence or a link. */
const looksLikeMarkdown = (text: string): boolean => /^# \S/m.test(text) && /^#{2,6} \S|^```|\]\(\S+\)/m.test(text)

export function otherMarkup(path: string, bytes: Uint8Array): Diagnostic | undefined {
  if (isSourceName(path) || isMarkdownName(path)) return undefined
  const start = new TextDecoder().decode(bytes.subarray(0, SAMPLE))
  if (TEXINFO_START.test(start)) return undefined
  const refusal = (message: string, hint: string): Diagnostic => ({
    severity: 'error',
    code: 'not-texinfo',
    file: path,
    message,
    hint,
  })
  const language =
    LANGUAGES.find(([, name]) => name.test(path.toLowerCase())) ??
    (TEXINFO_LINE.test(start) ? undefined : LANGUAGES.find(([, , opening]) => opening?.test(start)))
  if (language) return refusal(`this file is ${language[0]}, and texi reads only Texinfo and Markdown`, language[3])
  if (TEXINFO_LINE.test(start) || !looksLikeMarkdown(start)) return undefined
  return refusal('this file looks like Markdown, which texi knows only by the name', 'give it a name that ends in .md')
}
