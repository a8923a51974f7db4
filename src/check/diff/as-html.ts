/** One page that stands alone, with the old text beside the new. */
import { type Content, element, tag, text } from '../../backends/html/hast.ts'
import { serialize } from '../../backends/html/serialize.ts'
import type { Hunk, ManualChanges, Report, TextChange } from './report.ts'
import { comparisonsOf, listingsOf, nodeTitle, openingOf, type Sentence, summaryOf } from './wording.ts'

const STYLE = `
:root { color-scheme: light dark; --line: #8885; --old: #f8514933; --new: #2ea04340; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem; }
h1 { font-size: 1.5rem; }
h1, li, th, td { overflow-wrap: anywhere; }
h2 { margin: 2rem 0 0; border-bottom: 1px solid var(--line); }
code { background: #8882; padding: 0.1em 0.3em; border-radius: 4px; }
.alarming { background: var(--old); padding: 0.1rem 1rem; border-radius: 6px; }
table { width: 100%; table-layout: fixed; border-collapse: collapse; margin: 1.5rem 0; }
caption { text-align: left; font-weight: bold; padding-bottom: 0.3rem; }
th, td { border: 1px solid var(--line); padding: 0.5rem 0.75rem; text-align: left; vertical-align: top; }
th { font-size: 0.8rem; font-weight: normal; background: #8881; padding-block: 0.1rem; }
td { white-space: pre-wrap; }
del { background: var(--old); }
ins { background: var(--new); }
`

const plain = (tagName: string, words: string): Content => element(tagName, '', [text(words)])

const sentence = (words: Sentence): Content[] =>
  words.map((word) => (typeof word === 'string' ? text(word) : plain('code', word.code)))

function side(hunk: Hunk, own: 'removed' | 'added'): Content {
  const shown = hunk.filter(({ kind }) => kind === 'same' || kind === own)
  const mark = own === 'removed' ? 'del' : 'ins'
  return element(
    'td',
    '',
    shown.map((segment) => (segment.kind === 'same' ? text(segment.text) : plain(mark, segment.text))),
  )
}

function table(change: TextChange): Content {
  const headings = ['Old', 'New'].map((label) => tag('th', { scope: 'col' }, [text(label)]))
  const rows = change.hunks.map((hunk) => element('tr', '', [side(hunk, 'removed'), side(hunk, 'added')]))
  return element('table', '', [
    plain('caption', nodeTitle(change)),
    element('thead', '', [element('tr', '', headings)]),
    element('tbody', '', rows),
  ])
}

function manualSection(manual: ManualChanges): Content {
  const listings = listingsOf(manual).map(({ title, isAlarming, items }) =>
    element('div', isAlarming ? 'alarming' : '', [
      plain('h3', title),
      element(
        'ul',
        '',
        items.map((item) => element('li', '', sentence(item))),
      ),
    ]),
  )
  const changes = comparisonsOf(manual).flatMap((each) => [plain('h3', each.title), ...each.changes.map(table)])
  return element('section', '', [plain('h2', manual.name), plain('p', summaryOf(manual)), ...listings, ...changes])
}

export function asHtml(report: Report): string {
  const title = `Changes from ${report.old} to ${report.new}`
  const head = element('head', '', [
    tag('meta', { charset: 'utf-8' }),
    tag('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    plain('title', title),
    plain('style', STYLE),
  ])
  const sections = [
    ...openingOf(report).map((words) => element('p', '', sentence(words))),
    ...report.manuals.map(manualSection),
  ]
  const body = element('body', '', [element('main', '', [plain('h1', title), ...sections])])
  return serialize({ type: 'root', children: [{ type: 'doctype' }, tag('html', { lang: 'en' }, [head, body])] })
}
