/** The macros, flags and included files that the cursor can be on. They are not in the tree. */
import { macrosOf } from '../check/rules/macros.ts'
import { type FileRange, inFile, lineAt, sourceOf } from '../check/source.ts'
import type { Document } from '../document/document.ts'
import type { Binding } from '../syntax/environment.ts'
import type { PlacedStretch } from '../syntax/stretch.ts'
import type { View } from './workspace.ts'

export interface Word {
  readonly kind: 'flag' | 'command'
  readonly name: string
}

const WORD = /@(?:value\{|(?:ifset|ifclear|set|clear)[ \t]+)([^\s{}]+)\}?|@(?:end[ \t]+)?([\w-]+)|@./g

export function wordAt({ source: { text } }: View, offset: number): Word | undefined {
  const line = lineAt(text, offset)
  const column = offset - line.start
  const words = [...text.slice(line.start, line.end).matchAll(WORD)]
  const [, flag, command] =
    words.findLast(({ 0: word, index }) => index <= column && column <= index + word.length) ?? []
  return flag ? { kind: 'flag', name: flag } : command ? { kind: 'command', name: command } : undefined
}

/** The flags or the commands that a manual defines, each with the last value that it is given. */
export function bindingsOf({ stretches }: Document, kind: Word['kind']): Map<string, NonNullable<Binding>> {
  const bindings = new Map<string, NonNullable<Binding>>()
  for (const { stretch } of stretches) {
    for (const [key, binding] of [...stretch.reads, ...stretch.writes]) {
      if (binding !== undefined && key.startsWith(`${kind} `)) bindings.set(key.slice(kind.length + 1), binding)
    }
  }
  return bindings
}

function definitionsIn({ stretch }: PlacedStretch, { kind, name }: Word): number[] {
  if (kind === 'command') return macrosOf(stretch).flatMap((macro) => (macro.name === name ? macro.at : []))
  if (!stretch.writes.has(`flag ${name}`)) return []
  return [...sourceOf(stretch).matchAll(/^[ \t]*@set[ \t]+(\S+)/gm)].flatMap(({ 1: set, index }) =>
    set === name ? index : [],
  )
}

export function definitionsOf({ stretches }: Document, word: Word): FileRange[] {
  return stretches.flatMap((placed) =>
    definitionsIn(placed, word).flatMap((at) => inFile(placed, { start: at, end: at }) ?? []),
  )
}

/** The start of the file that the line at an offset includes. */
export function includedAt({ document, source }: View, offset: number): FileRange | undefined {
  const { start, end } = lineAt(source.text, offset)
  const span = document.stretches
    .flatMap(({ spans }) => spans)
    .find(
      ({ file: { includedFrom: from } }) => from?.file.source === source && from.offset >= start && from.offset < end,
    )
  return span && { source: span.file.source, start: 0, end: 0 }
}
