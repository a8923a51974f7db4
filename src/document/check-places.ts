/** Checks the commands that may stand only once, or only in some part of a manual. */
import { plainText } from '../syntax/plain-text.ts'
import type { IndexEntry, Section } from '../syntax/tree.ts'
import type { Document, Located } from './document.ts'
import type { Report } from './report.ts'

const ONCE_A_MANUAL: ReadonlySet<string> = new Set([
  'afivepaper',
  'afourlatex',
  'afourpaper',
  'afourwide',
  'bsixpaper',
  'copying',
  'documentdescription',
  'fonttextsize',
  'footnotestyle',
  'novalidate',
  'pagesizes',
  'setchapternewpage',
  'setfilename',
  'settitle',
  'shorttitlepage',
  'smallbook',
  'titlepage',
  'top',
])
const ONCE_A_NODE: ReadonlySet<string> = new Set(['nodedescription', 'nodedescriptionblock'])
const BEFORE_NODES: ReadonlySet<string> = new Set(['setfilename', 'dircategory', 'direntry'])
const INSIDE_NODES: ReadonlySet<string> = new Set(['nodedescription', 'nodedescriptionblock', 'xrefname'])

const SILENT: ReadonlySet<string> = new Set([
  'blank',
  'setting',
  'insertion',
  'pagination',
  'metadata',
  'region',
  'raw',
  'comment',
  'directive',
  'skipped',
])

function checkPart(located: Located, part: Section, next: Section | undefined, asText: boolean, report: Report): void {
  const { blocks, node } = located.unit
  const complain = (message: string): void => report(located, 'section-level', message)
  const position = blocks.indexOf(part)
  let end = position + 1
  while (SILENT.has(blocks[end]?.type ?? '')) end++
  if (asText && end < blocks.length && blocks[end]?.type !== 'section')
    complain('a @part should have no text of its own')
  if (next?.name === 'top') complain('a @part should not stand before @top')
  else if (!next || next.name === 'part') complain('no chapter follows this @part')
  const own = node?.section?.element
  if (node && (!own || blocks.indexOf(own) > position)) {
    complain('a @part belongs before the @node line of its first chapter')
  }
}

function hasEmptyKey({ terms, sortIgnores }: IndexEntry): boolean {
  const term = terms[0]
  if (!term || term.sortAs !== undefined || (term.children[0]?.type === 'text' && !sortIgnores)) return false
  const text = plainText(term.children).trim()
  return text === '' || (sortIgnores !== '' && [...text].every((character) => sortIgnores.includes(character)))
}

/** `asText` says that the format is Info or plain text, which show no parts. */
export function checkPlaces(document: Document, asText: boolean, report: Report): void {
  const seen = new Map<string, unknown>()
  let part: { located: Located; element: Section } | undefined
  for (const located of document.landmarks) {
    const { element, unit } = located
    switch (element.type) {
      case 'indexEntry':
        if (!unit.node && !element.region) report(located, 'doubtful-place', 'this index entry is outside any node')
        if (hasEmptyKey(element)) report(located, 'empty-argument', 'this index entry has nothing to be sorted by')
        continue
      case 'printIndex': {
        const printedIn = document.indices.get(element.index)?.printedIn
        if (printedIn === element.index) continue
        report(
          located,
          'merged-index',
          `the index '${element.index}' is merged into another`,
          `write '@printindex ${printedIn}'`,
        )
        continue
      }
      case 'section':
        if (part) checkPart(part.located, part.element, element, asText, report)
        part = element.name === 'part' ? { located, element } : undefined
        break
      case 'menu':
      case 'setting':
      case 'metadata':
      case 'region':
      case 'line':
        break
      default:
        continue
    }
    const { name } = element
    const scope = ONCE_A_MANUAL.has(name) ? document : ONCE_A_NODE.has(name) ? unit.node : undefined
    if (scope && seen.get(name) === scope) {
      report(located, 'repeated-command', `this ${scope === document ? 'manual' : 'node'} has @${name} already`)
    } else if (unit.node ? BEFORE_NODES.has(name) : INSIDE_NODES.has(name)) {
      report(located, 'doubtful-place', `@${name} belongs ${unit.node ? 'before the first' : 'inside a'} node`)
    }
    seen.set(name, scope)
  }
  if (part) checkPart(part.located, part.element, undefined, asText, report)
}
