/** Completes commands, `@end`, the names of nodes, and flags, by what is typed before the cursor. */
import { type CompletionItem, CompletionItemKind } from 'vscode-languageserver'
import type { Checker } from '../check/checker.ts'
import { spellingOf } from '../check/mentions.ts'
import { argumentsAt, lineAt } from '../check/source.ts'
import type { Document } from '../document/document.ts'
import { COMMANDS, type Command } from '../syntax/commands.ts'
import { plainText } from '../syntax/plain-text.ts'
import { bindingsOf } from './definitions.ts'
import { describeBinding, describeCommand } from './hover.ts'
import { rangeOf } from './places.ts'
import type { View } from './workspace.ts'

const NEEDS_END: ReadonlySet<Command['kind']> = new Set([
  'raw',
  'display',
  'quotation',
  'container',
  'region',
  'verbatim',
  'displayMath',
  'list',
  'table',
  'multitable',
  'definition',
  'menu',
  'float',
  'macro',
  'ignore',
  'conditional',
])

/** The blocks that are open at the end of a text, innermost first. Read by line, since the text is half typed. */
function openBlocks(text: string): string[] {
  const open: string[] = []
  for (const [, closes, name = ''] of text.matchAll(/^[ \t]*@(end[ \t]+)?([\w-]+)/gm)) {
    const kind = COMMANDS.get(name)?.kind
    if (closes) open.length = open.includes(name) ? open.lastIndexOf(name) : open.length
    else if (open[open.length - 1] === 'verbatim' || open[open.length - 1] === 'ignore') continue
    else if (kind && NEEDS_END.has(kind) && name !== 'verbatiminclude') open.push(name)
  }
  return [...new Set(open.reverse())]
}

function commands(document: Document): CompletionItem[] {
  const builtIn = [...COMMANDS.values()].filter(({ name }) => /^\w/.test(name))
  return [
    ...[...bindingsOf(document, 'command')].map(([label, binding]) => ({
      label,
      kind: CompletionItemKind.Function,
      detail: describeBinding(binding).split('\n')[0],
    })),
    ...builtIn.map((command) => ({
      label: command.name,
      kind: CompletionItemKind.Keyword,
      detail: describeCommand(command),
    })),
  ]
}

function nodes(document: Document | undefined): CompletionItem[] {
  if (!document) return []
  return [...document.targets].map(([key, { unit }]) => ({
    label: spellingOf(document, key),
    kind: CompletionItemKind.Reference,
    detail: plainText(unit.node?.section?.element.children ?? []),
  }))
}

/** The manual that the reference at an offset points into, if its fourth argument is there already. */
function manualOf(view: View, at: number, checker: Checker): Document | undefined {
  const { text } = view.source
  const paragraph = text.slice(at, at + 400).split('\n\n')[0] ?? ''
  const { ranges, end } = argumentsAt(paragraph, 0)
  const name = end < paragraph.length && ranges[3] ? paragraph.slice(ranges[3].start, ranges[3].end).trim() : ''
  const [document] = name ? checker.named(name, view.document) : [view.document]
  return document
}

interface Context {
  /** Matches at the end of the line before the cursor. Its group is the part of the word that is typed. */
  readonly pattern: RegExp
  items(at: number): CompletionItem[]
}

export function complete(view: View, offset: number, checker: Checker): CompletionItem[] {
  const { document, source } = view
  const { start } = lineAt(source.text, offset)
  const blocks = (): string[] => openBlocks(source.text.slice(0, start))
  const contexts: Context[] = [
    {
      pattern: /^\s*@end\s+([\w-]*)$/,
      items: () =>
        blocks().map((label, depth) => ({
          label,
          kind: CompletionItemKind.Keyword,
          sortText: String(depth).padStart(3, '0'),
        })),
    },
    {
      pattern: /@(?:value\{|(?:ifset|ifclear|clear)\s+)([^\s{}]*)$/,
      items: () =>
        [...bindingsOf(document, 'flag')].map(([label, value]) => ({
          label,
          kind: CompletionItemKind.Variable,
          detail: describeBinding(value),
        })),
    },
    { pattern: /(?<!@)(?:@@)*@([\w-]*)$/, items: () => commands(document) },
    { pattern: /@(?:ref|xref|pxref|link)\{\s*([^,{}]*)$/, items: (at) => nodes(manualOf(view, at, checker)) },
    { pattern: /^@node\s.*,\s*([^,]*)$/, items: () => nodes(document) },
    { pattern: /^\*\s+(?:[^:]*:\s+)?([^:.,]*)$/, items: () => (blocks().includes('menu') ? nodes(document) : []) },
  ]
  for (const { pattern, items } of contexts) {
    const found = pattern.exec(source.text.slice(start, offset))
    if (!found) continue
    const range = rangeOf({ source, start: offset - (found[1]?.length ?? 0), end: offset })
    return items(start + found.index).map((item) => ({ ...item, textEdit: { range, newText: item.label } }))
  }
  return []
}
