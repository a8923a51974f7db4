import type { List, Multitable, Row, Table, Term } from '../../syntax/tree.ts'
import { commands, plainText } from '../toolkit.ts'
import { namedArguments } from './arguments.ts'
import { groupIn } from './definitions.ts'
import { indexTerm } from './index-entries.ts'
import { blockTag, emptyTag, tag, tagIfAny } from './markup.ts'
import type { Writer } from './writer.ts'

/** The command that stands alone on the line of a list or table, and whether it has braces. */
function loneCommand({ typed }: List | Table): { command: string | undefined; hasBraces: boolean } {
  const [, command, braces] = /^@([\w-]+)(\{)?/.exec(typed?.line ?? '') ?? []
  return { command, hasBraces: braces !== undefined }
}

const isUnmarked = ({ typed }: List): boolean => /^@asis(?![\w{-])/.test(typed?.line ?? '')

function itemizeHead(list: List, writer: Writer): string {
  const { command, hasBraces } = loneCommand(list)
  if (isUnmarked(list)) return ''
  if (command === undefined) return tagIfAny('itemprepend', writer.argument(list.typed?.arguments[0]))
  return tag('itemprepend', hasBraces ? writer.all(list.mark) : emptyTag('formattingcommand', { command }))
}

export function list(element: List, writer: Writer): string {
  const { name, mark, start, preface, children, typed } = element
  const prepend = name === 'itemize' ? tag('prepend', isUnmarked(element) ? '' : writer.all(mark)) : ''
  const items = children.map((item) => tag('listitem', prepend + writer.all(item.children)))
  const body = writer.held('beforefirstitem', preface) + items.join('')
  return name === 'itemize'
    ? blockTag(name, itemizeHead(element, writer), body, { commandarg: loneCommand(element).command })
    : blockTag(name, namedArguments(name, typed?.arguments ?? [], writer), body, { first: start })
}

function term({ typed, entry }: Term, command: string | undefined, writer: Writer): string {
  const isCode = commands.get(command ?? '')?.code
  const text = (isCode ? writer.in('code') : writer).argument(typed?.arguments[0])
  return `${tag(typed?.name ?? 'item', tag('itemformat', indexTerm(entry, writer) + text, { command }))}\n`
}

export function table(element: Table, writer: Writer): string {
  const { command } = loneCommand(element)
  let body = writer.held('beforefirstitem', element.preface)
  let lines = ''
  element.children.forEach(({ terms, children }, position, entries) => {
    let following: Term['following'] = []
    for (const line of terms) {
      lines += writer.all([...following, ...line.preface]) + term(line, command, writer)
      following = line.following
    }
    const description = [...following, ...children]
    // An `@itemx` goes on with the entry even where text comes before it by mistake.
    if (entries[position + 1]?.terms[0]?.continues) lines += writer.all(description)
    else {
      body += tag('tableentry', tag('tableterm', lines) + writer.held('tableitem', description))
      lines = ''
    }
  })
  return blockTag(element.name, '', body, { commandarg: command })
}

function columns({ columns, typed }: Multitable, writer: Writer): string {
  const line = typed?.arguments[0] ?? []
  if (typeof columns[0] === 'number') {
    const text = plainText(line).trim()
    const fractions = text.split(/\s+/).map((value) => tag('columnfraction', '', { value }))
    return tag('columnfractions', fractions.join(''), { line: text })
  }
  const prototypes = line.map((element) => {
    const group = groupIn([element])
    return group ? tag('columnprototype', writer.all(group), { bracketed: 'on' }) : writer.all([element])
  })
  return tagIfAny('columnprototypes', prototypes.join('').trim())
}

function row({ heading, children }: Row, writer: Writer): string {
  const first = heading ? 'headitem' : 'item'
  const cells = children.map((cell, position) =>
    tag('entry', writer.all(cell.children), { command: position === 0 ? first : 'tab' }),
  )
  return tag('row', cells.join(''))
}

export function multitable(element: Multitable, writer: Writer): string {
  let body = writer.held('beforefirstitem', element.preface)
  let run = ''
  element.children.forEach((current, position, rows) => {
    run += row(current, writer)
    if (rows[position + 1]?.heading === current.heading) return
    body += tag(current.heading ? 'thead' : 'tbody', run)
    run = ''
  })
  return blockTag('multitable', columns(element, writer), body)
}
