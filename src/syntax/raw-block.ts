import { END } from './input.ts'
import type { Parser } from './parser.ts'

const BLOCK_EDGE = /^[ \t]*@(end[ \t]+)?([a-z]+)(?![\w-])/

/**
 * Reads lines as they are, up to the `@end` of the block `name`. The commands in `nesting` open and close inner
 * blocks, whose `@end` is part of the text.
 */
export function readRawBlock(parser: Parser, name: string, at: number, nesting: readonly string[]): string {
  const { input } = parser
  const open = [name]
  let text = ''
  while (input.peek() !== END) {
    const line = input.readLine()
    const [, end, command = ''] = BLOCK_EDGE.exec(line) ?? []
    if (end && command === open.at(-1)) open.pop()
    else if (!end && nesting.includes(command)) open.push(command)
    if (open.length === 0) return text
    text += `${line}\n`
  }
  parser.report('unclosed-block', `@${name} is never closed`, at, `add '@end ${name}' on a line of its own`)
  return text
}
