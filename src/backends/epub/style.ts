/** Fonts, sizes and colours are left to the reader's own settings. */
export const STYLE = `h1, h2, h3, h4, dt, .index-initial { break-after: avoid; }
pre { margin: 0.7em 0; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.85em; }
img { max-width: 100%; }
dt { margin-top: 0.6em; }
dd, .example, .display { margin-left: 1.2em; }
table { border-collapse: collapse; margin: 0.7em 0; }
th, td { padding: 0.2em 0.5em; text-align: left; vertical-align: top; }
.display-preformatted, .format-preformatted { font-family: inherit; font-size: 1em; }
.center, .part, .displaymath, .title-page { text-align: center; }
.title-page { margin-top: 20%; }
.titlefont { font-size: 1.6em; }
.flushleft-paragraph, .flushright-paragraph { white-space: pre-line; }
.flushright-paragraph { text-align: right; }
.cartouche { border: 1px solid; }
.r { font-family: serif; font-style: normal; }
.sansserif { font-family: sans-serif; }
.def-name { font-family: monospace; }
.math { font-style: italic; }
.toc-numbered-mark, nav ol { list-style: none; }
.index-line { margin: 0 0 0 2em; text-indent: -2em; text-align: left; }
.index-line[data-depth="1"] { margin-left: 3em; }
.index-line[data-depth="2"] { margin-left: 4em; }
`
