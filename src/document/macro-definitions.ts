/** Finds where a command that the parser did not know is defined, in source that it had not read or had passed over. */
import type { Diagnostic, Place } from '../diagnostics/diagnostic.ts'
import { perObject } from '../syntax/per-object.ts'
import type { SourceFile } from '../syntax/source-file.ts'
import type { Document } from './document.ts'
import { sourcesOf } from './sources.ts'

export type Line = Pick<Place, 'file' | 'line'>

const DEFINITION = /^[ \t]*@(?:r?macro|linemacro|alias|definfoenclose)[ \t]+([\w-]+)/

const definitionsIn = perObject(({ path, text }: SourceFile): (Line & { readonly name: string })[] =>
  text.split('\n').flatMap((line, position) => {
    const name = DEFINITION.exec(line)?.[1]
    return name === undefined ? [] : { name, file: path, line: position + 1 }
  }),
)

/** The lines that define the command of an `unknown-command` message. */
export function definitionsOf(document: Document, { code, range }: Diagnostic): Line[] {
  const command = code === 'unknown-command' && /^@([\w-]+)/.exec(range?.lineText.slice(range.column - 1) ?? '')?.[1]
  if (!command) return []
  return [...sourcesOf(document).values()].flatMap(definitionsIn).filter(({ name }) => name === command)
}

/** Says so if a macro is called above its definition. */
export function explainEarlyCall(document: Document, diagnostic: Diagnostic): Diagnostic {
  const [first] = definitionsOf(document, diagnostic)
  if (first?.file !== diagnostic.file || first.line <= (diagnostic.range?.line ?? 0)) return diagnostic
  return { ...diagnostic, hint: `it is defined only at line ${first.line}; move that definition above this line` }
}
