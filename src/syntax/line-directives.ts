/** `#line` directives, by which a generated file says where its lines came from. */
import { perObject } from './per-object.ts'
import { lastAtOrBefore } from './search.ts'
import type { SourceFile } from './source-file.ts'

const DIRECTIVE = String.raw`#[ \t]*(?:line)? (\d+)(?: "([^"\n]+)"(?:[ \t]+\d+)*)?[ \t]*$`

export const LINE_DIRECTIVE = new RegExp(`${DIRECTIVE}\\n`, 'my')

// In raw blocks there are no directives. Nor is there one after a DEL comment, which joins two lines.
const DIRECTIVE_OR_RAW = new RegExp(
  String.raw`^[ \t]*(?:${DIRECTIVE}|@(end[ \t]+)?(?:verbatim|r?macro|linemacro)\b)`,
  'gm',
)

export interface Renumbering {
  /** Where the directive stands. */
  readonly offset: number
  /** The number that its own line gets. */
  readonly line: number
  readonly file: string
}

const renumberings = perObject((source: SourceFile): Renumbering[] => {
  const all: Renumbering[] = []
  let inRaw = false
  for (const { 1: line, 2: file, 3: end, index } of source.text.matchAll(DIRECTIVE_OR_RAW)) {
    if (line === undefined) inRaw = !end
    else if (!inRaw && !source.text.slice(source.text.lastIndexOf('\n', index - 2) + 1, index).includes('\x7f'))
      all.push({ offset: index, line: Number(line), file: file ?? all.at(-1)?.file ?? source.path })
  }
  return all
})

/** The last directive before an offset. */
export function renumberingAt(source: SourceFile, offset: number): Renumbering | undefined {
  const all = renumberings(source)
  return all[lastAtOrBefore(all, offset, (directive) => directive.offset)]
}
