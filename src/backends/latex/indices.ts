/** An index is sorted here and lists labels, so LaTeX needs no other program for it. */
import { type Inlines, type PrintIndex, sortedEntries } from '../toolkit.ts'
import { renderWaitingLabels } from './blocks.ts'
import { renderLine } from './inlines.ts'
import { command, environment } from './markup.ts'
import { phrase } from './references.ts'
import type { BookState } from './state.ts'

interface IndexLine {
  /** Its term, after those that it stands under. */
  readonly terms: readonly string[]
  readonly labels: string[]
  readonly pointers: string[]
}

function renderTerm(state: BookState, term: Inlines, code: boolean): string {
  const text = renderLine(state, term, { code, repeated: true })
  return code ? command('texiCode', text) : text
}

/** The lines under each initial. Entries with the same terms share a line. */
function linesOf(state: BookState, index: string): Map<string, Map<string, IndexLine>> {
  const groups = new Map<string, Map<string, IndexLine>>()
  for (const { element, code, initial } of state.context.ask(sortedEntries, index)) {
    const lines = groups.get(initial) ?? new Map<string, IndexLine>()
    groups.set(initial, lines)
    const terms = element.terms.map(({ children }) => renderTerm(state, children, code))
    const key = terms.join('\0')
    const line = lines.get(key) ?? { terms, labels: [], pointers: [] }
    lines.set(key, line)
    const { see } = element
    const label = state.entryLabels.get(element)
    if (see) {
      const word = command('emph', phrase(state, see.name === 'seealso' ? 'See also' : 'See'))
      line.pointers.push(`, ${word} ${renderTerm(state, see.children, code)}`)
    } else if (label) line.labels.push(label)
  }
  return groups
}

function renderLines(lines: Iterable<IndexLine>): string {
  let latex = ''
  let previous: readonly string[] = []
  for (const { terms, labels, pointers } of lines) {
    const firstNew = terms.findIndex((term, depth) => term !== previous[depth] || depth === terms.length - 1)
    for (let depth = firstNew; depth < terms.length; depth++) {
      const isLast = depth === terms.length - 1
      const places = isLast ? (labels.length > 0 ? command('texiPages', labels.join()) : '') + pointers.join('') : ''
      latex += `${command('texiEntry', String(depth), `${terms[depth]}${places}`)}\n`
    }
    previous = terms
  }
  return latex
}

export function renderIndex(state: BookState, { index }: PrintIndex): string {
  const groups = [...linesOf(state, index)].map(
    ([initial, lines]) => `${command('texiInitial', state.escaper.escape(initial))}\n${renderLines(lines.values())}`,
  )
  return groups.length > 0 ? renderWaitingLabels(state) + environment('texiIndex', groups.join('')) : ''
}
