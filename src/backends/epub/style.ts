/**
 * Fonts, sizes and colours are left to the reader's own settings, so shades are translucent. Many readers lack CSS's
 * logical properties, so `start` names the side on which lines start.
 */
export const styleSheet = (
  start: 'left' | 'right',
): string => `h1, h2, h3, h4, dt, .index-initial { break-after: avoid; }
pre { margin: 0.7em 0; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.85em; }
img { max-width: 100%; }
dt { margin-top: 0.6em; }
dd, .example, .display { margin-${start}: 1.2em; }
table { border-collapse: collapse; margin: 0.7em 0; }
th, td { padding: 0.2em 0.5em; text-align: ${start}; vertical-align: top; }
.display-preformatted, .format-preformatted { font-family: inherit; font-size: 1em; }
.center, .part, .caption, .shortcaption, .displaymath, .title-page { text-align: center; }
.title-page { margin-top: 20%; }
.titlefont { font-size: 1.6em; }
.flushleft-paragraph, .flushright-paragraph { white-space: pre-line; }
.flushright-paragraph { text-align: right; }
.cartouche { border: 1px solid; }
.r { font-family: serif; font-style: normal; }
.sansserif { font-family: sans-serif; }
.def-block { margin: 1em 0; }
.def-line { margin: 0; padding: 0.3em 0.6em; border-${start}: 3px solid #6a8cbb; background: rgba(128, 128, 128, 0.14); text-align: ${start}; hyphens: none; }
.def-name { font-family: monospace; }
.category-def { font-size: 0.85em; font-style: italic; }
.cover { height: 95vh; text-align: center; }
.cover img { max-height: 100%; }
.math { font-style: italic; }
.toc-numbered-mark, nav ol { list-style: none; }
.index-line { margin: 0; margin-${start}: 2em; text-indent: -2em; text-align: ${start}; }
.index-line[data-depth="1"] { margin-${start}: 3em; }
.index-line[data-depth="2"] { margin-${start}: 4em; }
`
