import { type Palette, printable } from '../../diagnostics/format.ts'
import type { Hunk, ManualChanges, Report } from './report.ts'
import { listingsOf, NO_CHANGE, nodeTitle, type Sentence, summaryOf } from './wording.ts'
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

function manualLines(manual: ManualChanges, colors: Colors): string[] {
  const { bold, red, cyan } = colors
  const sentence = (words: Sentence): string =>
    words.map((word) => (typeof word === 'string' ? word : cyan(`'${printable(word.code)}'`))).join('')
  return [
    `${bold(printable(manual.name))}: ${summaryOf(manual)}`,
    ...listingsOf(manual).flatMap(({ title, isAlarming, items }) => [
      '',
      bold(isAlarming ? red(title) : title),
      ...items.map((item) => `  ${sentence(item)}`),
    ]),
    ...(manual.text.length > 0 ? ['', bold('Text')] : []),
    ...manual.text.flatMap((change) => [
      `  ${cyan(printable(nodeTitle(change)))}`,
      ...change.hunks.map((hunk) => `${hunkText(hunk, colors)}\n`),
    ]),
  ]
}

export function asTerminal({ manuals }: Report, colors: Colors): string {
  return `${manuals.map((manual) => manualLines(manual, colors).join('\n').trimEnd()).join('\n\n') || NO_CHANGE}\n`
}
