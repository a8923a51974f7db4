import { type Palette, printable } from '../../diagnostics/format.ts'
import type { Hunk, ManualChanges, Report } from './report.ts'
import { comparisonsOf, listingsOf, nodeTitle, openingOf, type Sentence, summaryOf } from './wording.ts'
import { shortened } from './words.ts'

type Colors = Palette & Record<'green', (text: string) => string>

const INDENT = '    '

/** The brackets are those of `git diff --word-diff`, so that a change shows without colour too. */
function hunkText(hunk: Hunk, { red, green }: Colors): string {
  const pieces = shortened(hunk).map(({ kind, text }) => {
    const lines = text.split('\n').map(printable).join(`\n${INDENT}`)
    return kind === 'same' ? lines : kind === 'removed' ? red(`[-${lines}-]`) : green(`{+${lines}+}`)
  })
  return INDENT + pieces.join('')
}

const sentence = (words: Sentence, { cyan }: Colors): string =>
  words.map((word) => (typeof word === 'string' ? word : cyan(`'${printable(word.code)}'`))).join('')

function manualLines(manual: ManualChanges, colors: Colors): string[] {
  const { bold, red, cyan } = colors
  return [
    `${bold(printable(manual.name))}: ${summaryOf(manual)}`,
    ...listingsOf(manual).flatMap(({ title, isAlarming, items }) => [
      '',
      bold(isAlarming ? red(title) : title),
      ...items.map((item) => `  ${sentence(item, colors)}`),
    ]),
    ...comparisonsOf(manual).flatMap(({ title, changes }) => [
      '',
      bold(title),
      ...changes.flatMap((change) => [
        `  ${cyan(printable(nodeTitle(change)))}`,
        ...change.hunks.map((hunk) => `${hunkText(hunk, colors)}\n`),
      ]),
    ]),
  ]
}

export function asTerminal(report: Report, colors: Colors): string {
  const opening = openingOf(report).map((words) => sentence(words, colors))
  const manuals = report.manuals.map((manual) => manualLines(manual, colors).join('\n').trimEnd())
  return `${[...opening, ...manuals].join('\n\n')}\n`
}
