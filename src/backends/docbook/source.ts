/**
 * GNU's DocBook depends on a few details that the tree does not keep: comments, `@itemx` after text, and the braces
 * among a definition's parameters. They are read off the source. Where a macro hides them, they are taken as absent.
 */
import type { Inline, Text } from '../../syntax/tree.ts'

interface Placed {
  readonly at: number
}

const COMMENT = /^[ \t]*@c(?:omment)?(?![\w-])/

/** Whether a command starts its line, and the line before is a comment. */
export function followsComment(source: string, { at }: Placed): boolean {
  if (at < 2 || !source.startsWith('\n@', at - 1)) return false
  return COMMENT.test(source.slice(source.lastIndexOf('\n', at - 2) + 1, at))
}

export const isItemx = (source: string, { at }: Placed): boolean => source.startsWith('@itemx', at)

const PIECE = /\{((?:[^{}@]|@\n)*)\}|@([@{}&])|[\s()[\],]|[^\s()[\],{}@]+/y
const SEPARATORS = /([\s()[\],]+)/

/** Parts text among parameters into words, and the strings between them. A group in braces is one word, and `@&` a command. */
export function wordsOf(source: string, text: Text): (Inline | string)[] {
  const word = (value: string): Text => ({ ...text, value })
  const plain = (value: string): Text | string => (SEPARATORS.test(value) ? value : word(value))
  const pieces: (Inline | string)[] = []
  let rest = text.value
  PIECE.lastIndex = source.charAt(text.at - 1) === '{' ? text.at - 1 : text.at
  for (let found = PIECE.exec(source); found; found = PIECE.exec(source)) {
    const [typed, group, escaped] = found
    const whole = group?.replaceAll('@\n', '').trim() ?? escaped
    if (!rest.startsWith(whole ?? typed)) break
    if (escaped) pieces.push({ type: 'style', at: text.at, name: 'asis', children: [word(escaped)] })
    else pieces.push(whole === undefined ? plain(typed) : word(whole))
    rest = rest.slice((whole ?? typed).length)
    if (source.startsWith('@\n', PIECE.lastIndex)) PIECE.lastIndex += 2
  }
  return [...pieces, ...rest.split(SEPARATORS).filter(Boolean).map(plain)]
}
