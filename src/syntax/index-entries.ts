import { parseBraced } from './braces.ts'
import { type IndexCommand, type NameOf, STANDARD_INDICES } from './commands.ts'
import { endLine, parseInlines, parseLine, takePlainLine } from './inlines.ts'
import { AT } from './input.ts'
import { defineMode } from './modes.ts'
import type { Parser } from './parser.ts'
import { literalText, plainText, trim } from './plain-text.ts'
import { peekCommand, takeCommand } from './scan.ts'
import { directive } from './transcript.ts'
import { compact, type IndexEntry, type IndexTerm, type Inline, type Inlines } from './tree.ts'

const TERM = defineMode('line', '', { stopAt: ({ kind }) => kind === 'subentry' || kind === 'indexModifier' })
const MOST_TERMS = 3

const sortIgnores = ({ environment }: Parser): string => environment.variable('sortIgnores') ?? ''

export function parseIndexEntry(parser: Parser, { name, index }: IndexCommand, at: number): IndexEntry | undefined {
  const plain = takePlainLine(parser)
  if (plain) return impliedEntry(parser, index, plain, at)
  const { input } = parser
  const terms: IndexTerm[] = []
  let see: IndexEntry['see']
  let children: Inline[] = []
  let sortAs: string | undefined
  input.readSpaces()
  for (;;) {
    parseInlines(parser, children, TERM)
    const command = input.peek() === AT && !input.atLineStart ? peekCommand(parser) : undefined
    if (command?.kind === 'indexModifier') {
      const { enclosing } = parser
      const argument = trim(parseBraced(parser, command.name, takeCommand(parser, command), TERM))
      parser.enclosing = enclosing
      if (parser.transcript) children.push(directive({ name: command.name, arguments: [argument] }, at))
      if (command.name === 'sortas')
        sortAs = plainText(argument.filter(({ type }) => type !== 'style' && type !== 'reference'))
      else if (argument.length > 0 && (!see || (see.name === 'seealso' && command.name === 'seeentry')))
        see = { name: command.name, children: argument }
      input.readSpaces()
      continue
    }
    terms.push({ children: trim(compact(children)), sortAs })
    if (command?.kind !== 'subentry') break
    takeCommand(parser, command)
    if (terms.length === MOST_TERMS) parser.report('bad-argument', 'an index entry can have only two subentries', at)
    children = []
    sortAs = undefined
  }
  endLine(parser)
  if (terms.some((term) => term.children.length > 0))
    return parser.landmark({
      type: 'indexEntry',
      at,
      index,
      terms: compact(terms),
      sortIgnores: sortIgnores(parser),
      see,
      region: parser.region,
    })
  return void parser.report('empty-argument', `@${name} needs some text`, at)
}

/** An entry of one term, such as a definition or a table makes by itself. */
export function impliedEntry(parser: Parser, index: string, children: Inlines, at: number): IndexEntry | undefined {
  if (children.length === 0) return undefined
  return parser.landmark({
    type: 'indexEntry',
    at,
    index,
    terms: [{ children, sortAs: undefined }],
    sortIgnores: sortIgnores(parser),
    see: undefined,
    region: parser.region,
  })
}

export function checkIndexName(parser: Parser, index: string, at: number): boolean {
  if (STANDARD_INDICES.includes(index) || parser.environment.variable(`index ${index}`)) return true
  parser.report('unknown-index', `there is no index '${index}'`, at, `declare it with '@defindex ${index}'`)
  return false
}

export function parseIndexMerge(parser: Parser, name: NameOf<'indexMerge'>, at: number): void {
  const [from, to, extra] = literalText(parseLine(parser)).split(/\s+/)
  if (!from || !to || extra) parser.report('bad-argument', `@${name} needs the names of two indices`, at)
  else if (checkIndexName(parser, from, at) && checkIndexName(parser, to, at)) {
    parser.landmark({ type: 'indexMerge', at, from, to, code: name === 'syncodeindex' })
  }
}
