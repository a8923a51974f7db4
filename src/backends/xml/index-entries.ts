import type { IndexEntry, Inlines } from '../../syntax/tree.ts'
import { commands } from '../toolkit.ts'
import { tag } from './markup.ts'
import { entryFacts } from './questions.ts'
import type { Writer } from './writer.ts'

/** The main term of an entry, with what the manual's indices say about it. */
export function indexTerm(entry: IndexEntry | undefined, writer: Writer, children?: Inlines): string {
  if (!entry) return ''
  const { index, terms } = entry
  const { number, code, printedIn } = writer.context.ask(entryFacts, entry)
  const mergedindex = printedIn === index ? undefined : printedIn
  const incode = mergedindex || !/^(cp|fn|vr|ky|pg|tp)$/.test(index) ? Number(code) : undefined
  const text = (code ? writer.in('code') : writer).argument(children ?? terms[0]?.children)
  return tag('indexterm', text, { index, number, incode, mergedindex })
}

export function indexEntry(entry: IndexEntry, writer: Writer): string {
  const { index, terms, typed } = entry
  const name = typed?.name ?? `${index}index`
  const term = indexTerm(entry, writer)
  const main = commands.has(name) ? tag(name, term, { index }) : tag('indexcommand', term, { command: name, index })
  const inner = writer.context.ask(entryFacts, entry).code ? writer.in('code') : writer
  const subentries = terms.slice(1).map(({ children }) => tag('subentry', inner.argument(children)))
  return `${main}${subentries.join('')}\n`
}
