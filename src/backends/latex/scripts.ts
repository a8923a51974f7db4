/** Writing that Latin Modern lacks. LuaLaTeX and XeLaTeX set it in a font of the machine, and pdfLaTeX as code points. */

const CJK = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}\u3000-\u303f\u3099-\u30ff\uff00-\uffef`

/** Unicode's names, which are also those of the Noto fonts and of fontspec's scripts. */
const ALPHABETS = [
  ...['Cyrillic', 'Greek', 'Hangul', 'Hebrew', 'Arabic', 'Armenian', 'Georgian', 'Ethiopic', 'Thai', 'Lao', 'Khmer'],
  ...['Devanagari', 'Bengali', 'Gujarati', 'Gurmukhi', 'Kannada', 'Malayalam', 'Sinhala', 'Tamil', 'Telugu', 'Tibetan'],
]

/** A run goes on over the spaces between its words, so that a right-to-left one has them in order. */
const alphabetRun = (name: string): string => {
  const word = String.raw`\p{sc=${name}}[\p{sc=${name}}\p{M}\u200c\u200d]*`
  return String.raw`(?<${name}>${word}(?:[,.:;]?[ \n]${word})*)`
}

/** A pattern for text in one script, with a group that is named after that. */
export const SCRIPT_RUN = [`(?<CJK>[${CJK}](?:\\n?[${CJK}])*)`, ...ALPHABETS.map(alphabetRun)].join('|')

/** A character, with the punctuation that may not be on another line. */
const UNBREAKABLE = /[「『（【〈《〔［｛]*.[\p{M}、。，．・：；？！」』）】〉》〕］｝ー々]*/gu

/** Text in a script's font. Chinese and Japanese may break between any two groups, and a line's end is no space there. */
export function inScript(script: string, text: string): string {
  if (script === 'Hebrew' || script === 'Arabic') return `\\texiRightToLeft{${script}}{${text}}`
  if (script !== 'CJK') return `\\texiScript{${script}}{${text}}`
  const grouped = text.replace(UNBREAKABLE, (group) => ([...group].length > 1 ? `{${group}}` : group))
  return `\\texiIdeographs{${grouped.replaceAll('\n', '%\n')}}`
}

const WIDE_RANGING = ['DejaVu Serif', 'DejaVu Sans', 'FreeSerif', 'Arial Unicode MS']

/** The fonts to try for a script, on GNU/Linux, macOS and Windows. */
function fontsFor(script: string, language: string): string[] {
  const cjk = (region: string): string[] => [`Noto Serif CJK ${region}`, `Noto Sans CJK ${region}`]
  const japanese = [...cjk('JP'), 'IPAexMincho', 'IPAMincho', 'Hiragino Mincho ProN', 'Yu Mincho']
  const chinese = [...cjk(/TW|HK/.test(language) ? 'TC' : 'SC'), 'FandolSong', 'Songti SC', 'SimSun']
  switch (script) {
    case 'CJK':
      return [...(language.startsWith('zh') ? [chinese, japanese] : [japanese, chinese]).flat(), 'Droid Sans Fallback']
    case 'Hangul':
      return [...cjk('KR'), 'NanumMyeongjo', 'AppleMyungjo', 'Malgun Gothic']
    case 'Cyrillic':
    case 'Greek':
      return ['CMU Serif', 'Noto Serif', 'Times New Roman', ...WIDE_RANGING]
    case 'Other':
      return ['DejaVu Sans', 'FreeSerif', 'Segoe UI Symbol', 'Arial Unicode MS']
    default:
      return [`Noto Serif ${script}`, `Noto Sans ${script}`, ...WIDE_RANGING]
  }
}

const shapingOf = (script: string): string =>
  ['CJK', 'Hangul', 'Cyrillic', 'Greek', 'Other'].includes(script) ? '' : `Script=${script}`

const codePoint = (character: string): string =>
  (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')

const MACROS = String.raw`\iftutex
  \usepackage{fontspec}
  % Takes the first of some fonts that the machine has. A preamble can choose another: \texiFont{Greek}{}{GFS Didot}
  \newcommand\texiFont[3]{\@tempswatrue
    \@for\texi@name:=#3\do{\if@tempswa\IfFontExistsTF{\texi@name}{\@tempswafalse
      \edef\texi@next{\noexpand\setfontfamily\expandafter\noexpand\csname texi@font@#1\endcsname{\texi@name}}%
      \ifluatex\texi@next[Renderer=HarfBuzz,#2]\else\texi@next[#2]\fi}{}\fi}%
    \if@tempswa\PackageWarningNoLine{texi}{No font for #1 text: install one of #3}\fi}
  \protected\def\texiScript#1#2{{\csname texi@font@#1\endcsname#2}}
  \protected\def\texiIdeographs#1{\texiScript{CJK}{\leavevmode\@tfor\texi@next:=#1\do{\texi@next\hskip0pt plus.08em\relax}}}
  \ifluatex
    \protected\def\texiRightToLeft#1#2{\leavevmode{\textdir TRT\texiScript{#1}{#2}}}
  \else
    \TeXXeTstate=1
    \protected\def\texiRightToLeft#1#2{\leavevmode\beginR\texiScript{#1}{#2}\endR}
  \fi
\else
  \PackageWarningNoLine{texi}{Some characters show as code points: run lualatex or xelatex to set them}
  \newcommand\texiFont[3]{}
  \protected\def\texiScript#1#2{#2}
  \let\texiRightToLeft\texiScript
  \protected\def\texiIdeographs#1{#1}
  \protected\def\texiCodePoint#1{\leavevmode{\fboxsep1pt\fbox{\normalfont\tiny U+#1}}\hskip0pt plus1pt\relax}
  \def\texiLacks#1 {\DeclareUnicodeCharacter{#1}{\texiCodePoint{#1}}}`

/** The part of the preamble for the scripts that a book has, given the characters of each. */
export function scriptSetup(scripts: ReadonlyMap<string, ReadonlySet<string>>, language: string): string {
  if (scripts.size === 0) return ''
  const characters = new Set([...scripts.values()].flatMap((used) => [...used]))
  return [
    MACROS,
    ...[...characters].sort().map((character) => `  \\texiLacks ${codePoint(character)}`),
    '\\fi',
    ...[...scripts.keys()].map(
      (script) => `\\texiFont{${script}}{${shapingOf(script)}}{${fontsFor(script, language)}}`,
    ),
    '',
  ].join('\n')
}
