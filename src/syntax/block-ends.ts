/** `@end`, and what to say when it is missing or names the wrong block. */
import { COMMANDS } from './commands.ts'
import { endConditional } from './conditionals.ts'
import { parsePlainLine } from './inlines.ts'
import type { OpenBlock, Parser } from './parser.ts'

const SIMPLE_END = /[ \t]+([a-z]+)\n/y
const BLOCK_EDGE = /^[ \t]*@(end[ \t]+)?([a-z]+)/gm
const LOOKAHEAD = 20_000

/** Whether the rest of the node seems to have too few `@end` lines for the open blocks called `name`. */
function lacksEnd({ input, open }: Parser, name: string): boolean {
  if (input.inExpansion) return false
  const ahead = input.text.slice(input.pos, input.pos + LOOKAHEAD)
  let waiting = open.filter(({ command }) => command.name === name).length
  for (const [, end, command] of ahead.matchAll(BLOCK_EDGE)) {
    if (command === 'node' || command === 'bye') return true
    if (command === name) waiting += end ? -1 : 1
    if (waiting === 0 || command === 'include') return false
  }
  return ahead.length < LOOKAHEAD
}

function handleUnmatched(parser: Parser, name: string, at: number): void {
  if (parser.excusedEnds.has(name)) return
  const innermost = parser.open.at(-1)
  const block = innermost?.braced ? undefined : innermost
  const open = block?.command.name ?? ''
  if (block && parser.policy.reportsCauses && lacksEnd(parser, open)) {
    parser.report(
      'unclosed-block',
      `@${open} is never closed`,
      block.at,
      `write '@end ${open}' for the '@end ${name}'`,
      at,
      open,
    )
    parser.pendingEnd = open
    return
  }
  parser.report(
    'unmatched-end',
    `'@end ${name}' has no matching @${name}`,
    at,
    block && `the block that is open here is the @${open}`,
    block?.at,
  )
  // For GNU Texinfo, a block's name in the wrong place closes all that is open.
  if (
    block &&
    !parser.policy.reportsCauses &&
    COMMANDS.get(name)?.role === 'block' &&
    !parser.open.some(({ braced }) => braced)
  ) {
    parser.pendingEnd = parser.open[0]?.command.name
  }
}

export function parseEnd(parser: Parser, at: number): void {
  const line = parser.input.match(SIMPLE_END)?.[1] ?? parsePlainLine(parser, 'end', at)
  const name = /^[\w-]*/.exec(line)?.[0] ?? ''
  if (name === '') return parser.report('missing-argument', '@end needs the name of a block', at)
  if (name !== line) reportAfterEnd(parser, name, line.slice(name.length), at)
  parser.endAt = at
  if (parser.open.some(({ command, braced }) => command.name === name && !braced)) parser.pendingEnd = name
  else if (parser.man?.endOuter(name)) return
  else if (COMMANDS.get(name)?.kind === 'conditional') endConditional(parser, name, at)
  else handleUnmatched(parser, name, at)
}

export function reportAfterEnd(parser: Parser, name: string, rest: string, at: number): void {
  parser.report('bad-argument', `unexpected '${rest.trim()}' after '@end ${name}'`, at, 'move it to the next line')
}

/** Reports a block that has come to an end without its `@end`, before the command `next` if there is one. */
export function reportUnclosed(parser: Parser, { command: { name }, at }: OpenBlock, next: string | undefined): void {
  const { pendingEnd, input } = parser
  const noticed = pendingEnd ? parser.endAt : input.at
  const obstacle = pendingEnd ? `the '@end ${pendingEnd}'` : next ? `the @${next}` : 'the end of the manual'
  const message = `@${name} is never closed`
  if (!parser.policy.reportsCauses)
    return parser.report('unclosed-block', `${message} before ${obstacle}`, noticed, 'it is opened', at, name)
  parser.report('unclosed-block', message, at, `add '@end ${name}' before ${obstacle}`, noticed, name)
  parser.excusedEnds.add(name)
}
