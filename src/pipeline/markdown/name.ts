/** What a project must know of a Markdown manual before it loads the code that reads one. */
import { baseName } from '../../syntax/host.ts'
import { undeclaredFile } from '../../syntax/source-file.ts'

const EXTENSIONS = 'md|markdown|mdown|mdwn|mkdn?'
const IN_NAME = new RegExp(`[.](${EXTENSIONS})$`, 'i')
const IN_TARGET = new RegExp(`[.{(,|](${EXTENSIONS})($|[,|})])`, 'i')

export const isMarkdownName = (path: string): boolean => IN_NAME.test(path)

/** Whether a file's name or a glob asks for Markdown. Most Markdown in a project is no manual, so nothing else finds it. */
export const namesMarkdown = (target: string): boolean => IN_TARGET.test(target)

export const FRONT_MATTER = /^---[ \t]*\n(.*?\n)??(?:---|\.\.\.)[ \t]*\n/s

/** The front matter's `name` if that can name a file, or else the file's stem. */
export function markdownName(path: string, bytes: Uint8Array): string {
  const yaml = FRONT_MATTER.exec(undeclaredFile(path, bytes).text)?.[1] ?? ''
  const declared = /^name:[ \t]+(["']?)([\p{L}\p{N}][\p{L}\p{N}_.+-]*)\1[ \t]*(?:#.*)?$/mu.exec(yaml)?.[2]
  return declared ?? baseName(path).replace(/(?<=.)\.[^.]*$/, '')
}
