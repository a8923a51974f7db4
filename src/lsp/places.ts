/** Between offsets in our sources, and the editor's URIs, lines and characters. */
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { FileEdit } from '../check/lint.ts'
import type { FileRange } from '../check/source.ts'
import { realPath } from '../pipeline/files/paths.ts'
import { perObject } from '../syntax/per-object.ts'
import type { SourceFile } from '../syntax/source-file.ts'

const linesOf = perObject(({ path, text }: SourceFile) => TextDocument.create(path, 'texinfo', 0, text))

/** Our sources have only line feeds, so the file's own line ends come from its bytes. The zeros are those of UTF-16. */
const lineEndsOf = perObject(
  (bytes: Uint8Array): readonly string[] =>
    Buffer.from(bytes)
      .toString('latin1')
      .replaceAll('\0', '')
      .match(/\r\n?|\n/g) ?? [],
)

export const offsetOf = (source: SourceFile, position: Position): number => linesOf(source).offsetAt(position)

export function rangeOf({ source, start, end }: FileRange): Range {
  return { start: linesOf(source).positionAt(start), end: linesOf(source).positionAt(end) }
}

/** Undefined for a buffer that is not a local file. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri)
  } catch {
    return undefined
  }
}

/** Names a file as the editor does, if it has the file open, since two URIs can mean the same. */
export class Uris {
  private readonly known = new Map<string, string>()

  /** `read` gives a file as the editor has it. */
  constructor(private readonly read: (path: string) => Uint8Array | undefined) {}

  note(path: string, uri: string): void {
    this.known.set(realPath(path), uri)
  }

  of(path: string): string {
    return this.known.get(realPath(path)) ?? pathToFileURL(path).href
  }

  location(range: FileRange): Location {
    return { uri: this.of(range.source.path), range: rangeOf(range) }
  }

  edit(edits: readonly FileEdit[]): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {}
    for (const edit of edits) {
      const { uri, range } = this.location(edit)
      changes[uri] ??= []
      changes[uri].push({
        range,
        newText: edit.text.replaceAll('\n', () => this.lineEnd(edit.source.path, range.start.line)),
      })
    }
    return { changes }
  }

  private lineEnd(path: string, line: number): string {
    const bytes = this.read(path)
    const ends = bytes ? lineEndsOf(bytes) : []
    return ends[line] ?? ends[0] ?? '\n'
  }
}
