import { aboutManual, type Settings } from '../toolkit.ts'
import { pdfString } from './characters.ts'
import { frontOf } from './front-matter.ts'
import { MACROS } from './macros.ts'
import { scriptSetup } from './scripts.ts'
import type { BookState } from './state.ts'

interface Paper {
  readonly geometry: string
  readonly fontSize: 10 | 11
}

const LETTER: Paper = { geometry: 'letterpaper,hmargin=1.2in,vmargin=1.1in', fontSize: 11 }
const A4: Paper = { geometry: 'a4paper,hmargin=27mm,vmargin=30mm', fontSize: 11 }
const PAPERS: readonly [keyof Settings, Paper][] = [
  ['smallbook', { geometry: 'papersize={7in,9.25in},hmargin=.8in,vmargin=.9in', fontSize: 10 }],
  ['afourpaper', A4],
  ['afourlatex', A4],
  ['afourwide', { geometry: 'a4paper,hmargin=22mm,vmargin=28mm', fontSize: 11 }],
  ['afivepaper', { geometry: 'a5paper,hmargin=14mm,vmargin=21mm', fontSize: 10 }],
  ['bsixpaper', { geometry: 'b6paper,hmargin=10mm,vmargin=19mm', fontSize: 10 }],
]

/** TeX's names for the hyphenation patterns of some languages. */
const PATTERNS: Readonly<Record<string, string>> = {
  ca: 'catalan',
  cs: 'czech',
  da: 'danish',
  de: 'ngerman',
  en: 'english',
  es: 'spanish',
  fi: 'finnish',
  fr: 'french',
  hu: 'hungarian',
  it: 'italian',
  nl: 'dutch',
  pl: 'polish',
  pt: 'portuguese',
  ru: 'russian',
  sv: 'swedish',
  tr: 'turkish',
  uk: 'ukrainian',
}

/** All before `\begin{document}`. It is made last, when the scripts that the book has are known. */
export function renderPreamble(state: BookState, own: string): string {
  const { declared } = state.context.ask(frontOf, undefined)
  const { title, authors, language } = state.context.ask(aboutManual, undefined)
  const { geometry, fontSize } = PAPERS.find(([name]) => declared[name] !== undefined)?.[1] ?? LETTER
  const isTwoSided = declared.setchapternewpage === 'odd' || declared.headings === 'double'
  const { scripts } = state.escaper
  const engine = scripts.size > 0 ? 'lualatex' : 'pdflatex'
  return String.raw`% !TeX program = ${engine}
% Made by texi from a Texinfo manual. Run ${engine} on it three times, to settle the page numbers.
\documentclass[${declared.fonttextsize === '10' ? 10 : fontSize}pt,${isTwoSided ? 'twoside' : 'oneside'}]{book}
\PassOptionsToPackage{hyperfootnotes=false}{hyperref}
\usepackage{iftex}
\iftutex\else
  \usepackage[T1]{fontenc}
  \usepackage{lmodern}
\fi
\usepackage[${geometry}]{geometry}
\usepackage{amsmath,amssymb,array,graphicx,longtable,multicol}
\makeatletter
${scriptSetup(scripts, language)}${MACROS}
\texiHyphenation{${PATTERNS[language.replace(/-.*/, '')] ?? 'nohyphenation'}}
\makeatother
${own}\usepackage{hyperref}
\hypersetup{unicode,hidelinks,bookmarksnumbered,pdflang={${language}},
  pdftitle={${pdfString(title)}},
  pdfauthor={${pdfString(authors.join(', '))}}}
`
}
