import { printable } from '../../diagnostics/format.ts'
import type { Hunk, ManualChanges, Report } from './report.ts'
import { comparisonsOf, listingsOf, nodeTitle, openingOf, type Sentence, summaryOf } from './wording.ts'
import { shortened } from './words.ts'

function codeSpan(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  const fence = '`'.repeat(longest + 1)
  const padding = longest > 0 ? ' ' : ''
  return fence + padding + (printable(text) || ' ') + padding + fence
}

const escapeHtml = (line: string): string =>
  printable(line).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)

const LINE_WIDTH = 100

/** Inside `pre` nothing is Markdown, and a forge makes no mention of `@name` and no link of `#1`. */
function hunkBlock(hunk: Hunk): string {
  let column = 0
  // A `pre` does not wrap by itself.
  const wrap = (word: string): string => {
    column = word === '\n' ? 0 : column + word.length
    if (word !== '\n' && (word !== ' ' || column < LINE_WIDTH)) return escapeHtml(word)
    column = 0
    return '\n'
  }
  const pieces = shortened(hunk).map(({ kind, text }) => {
    const html = text.replace(/[ \n]|[^ \n]+/g, wrap)
    return kind === 'same' ? html : kind === 'removed' ? `<del>${html}</del>` : `<ins>${html}</ins>`
  })
  return `<pre>${pieces.join('')}</pre>`
}

const sentence = (words: Sentence): string =>
  words.map((word) => (typeof word === 'string' ? word : codeSpan(word.code))).join('')

function manualBlocks(manual: ManualChanges): string[] {
  return [
    `## ${codeSpan(manual.name)}: ${summaryOf(manual)}`,
    ...listingsOf(manual).flatMap(({ title, items }) => [
      `### ${title}`,
      items.map((item) => `- ${sentence(item)}`).join('\n'),
    ]),
    ...comparisonsOf(manual).flatMap(({ title, changes }) => [
      `<details>\n<summary>Changed ${title.toLowerCase()}</summary>`,
      ...changes.flatMap((change) => [`#### ${codeSpan(nodeTitle(change))}`, ...change.hunks.map(hunkBlock)]),
      '</details>',
    ]),
  ]
}

export function asMarkdown(report: Report): string {
  return `${[...openingOf(report).map(sentence), ...report.manuals.flatMap(manualBlocks)].join('\n\n')}\n`
}
