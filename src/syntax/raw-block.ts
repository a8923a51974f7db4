import { reportAfterEnd } from './block-ends.ts'
import { END } from './input.ts'
import type { Parser } from './parser.ts'

const BLOCK_EDGE = /^([ \t]*)@(end[ \t]+)?([a-z]+)(?![\w-])/
const NOTHING_MORE = /^(?:\s*$|\s+@|@c(?:omment)?(?![\w-]))/
const LIKELY_END = /^[ \t]*@(?:end[ \t]+([\w-]+).*\n|(node|bye)\b)/gm

/** Whether the file has an `@end` for the block anywhere ahead. */
function endLiesAhead({ input }: Parser, name: string): boolean {
  const end = new RegExp(`@end[ \\t]+${name}(?![\\w-])`, 'g')
  end.lastIndex = input.pos
  return end.test(input.text)
}

/** Ends a block that has no `@end` where that was most likely meant, so that the rest of the manual is still read. */
function readToLikelyEnd(parser: Parser, name: string, at: number): string {
  const { input } = parser
  const { text, pos } = input
  LIKELY_END.lastIndex = pos
  const found = LIKELY_END.exec(text)
  const [line = '', other, command] = found ?? []
  input.pos = found?.index ?? text.length
  const body = text.slice(pos, input.pos)
  const endsOuter = other?.startsWith('if') || parser.open.some((block) => block.command.name === other)
  const obstacle = other ? `the '@end ${other}'` : command ? `the @${command}` : 'the end of the file'
  const isMisnamed = other !== undefined && !endsOuter
  const hint = isMisnamed ? `write '@end ${name}' for ${obstacle}` : `add '@end ${name}' before ${obstacle}`
  const hintAt = found ? input.at : input.at - 1
  if (isMisnamed) input.pos += line.length
  parser.report('unclosed-block', `@${name} is never closed`, at, hint, hintAt, name)
  // That no `@end` comes is a fact about later stretches.
  parser.reusable = false
  return body
}

/**
 * Reads lines as they are, up to the `@end` of the block `name`. The commands in `nesting` open and close inner
 * blocks, whose `@end` is part of the text.
 */
export function readRawBlock(parser: Parser, name: string, at: number, nesting: readonly string[]): string {
  const body = readToEnd(parser, name, at, nesting)
  parser.transcript?.note({ body })
  return body
}

function readToEnd(parser: Parser, name: string, at: number, nesting: readonly string[]): string {
  const { input } = parser
  input.peek()
  if (parser.policy.reportsCauses && !input.inExpansion && !endLiesAhead(parser, name))
    return readToLikelyEnd(parser, name, at)
  const open = [name]
  let text = ''
  while (input.peek() !== END) {
    const lineAt = input.at
    const line = input.readLine()
    const [edge = '', indent, end, command = ''] = BLOCK_EDGE.exec(line) ?? []
    if (end && command === open.at(-1)) open.pop()
    else if (!end && nesting.includes(command)) open.push(command)
    if (open.length > 0) {
      text += `${line}\n`
      continue
    }
    const rest = line.slice(edge.length)
    if (!NOTHING_MORE.test(rest)) reportAfterEnd(parser, name, rest, lineAt)
    if (indent && name === 'verbatim' && !parser.policy.forgivesMistakes) {
      parser.report('not-at-line-start', "'@end verbatim' belongs at the start of a line", lineAt)
      return `${text}${indent}\n`
    }
    return text
  }
  parser.report(
    'unclosed-block',
    `@${name} is never closed`,
    at,
    `add '@end ${name}' on a line of its own`,
    undefined,
    name,
  )
  return text
}
