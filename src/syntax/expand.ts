import type { Command } from './commands.ts'
import { endConditional } from './conditionals.ts'
import { runDirective } from './directives.ts'
import { Environment } from './environment.ts'
import { AT, END, Input } from './input.ts'
import { filesOf, type ParseOptions } from './parse.ts'
import { Parser } from './parser.ts'
import { readRawBlock } from './raw-block.ts'
import { peekCommand } from './scan.ts'
import { sourceFile } from './source-file.ts'

const PLAIN_TEXT = /[^@]+/y
const VERB = /@verb\{(.).*?\1\}/sy
const END_OF_CONDITIONAL = /@end[ \t]+(if[a-z]+).*\n?/y

/** The directives that leave nothing behind. What the others declare still matters to the next reader. */
const CONSUMED: ReadonlySet<Command['kind']> = new Set(['conditional', 'include', 'macro', 'ignore'])

/** Reads the command that is next, and returns what stands for it in the expanded source. */
function expandCommand(parser: Parser, command: Command): string {
  const { input } = parser
  const { text, pos, at } = input
  const { name } = command
  if (command.role === 'directive' && command.kind !== 'noEffect') {
    const line = text.slice(pos, text.indexOf('\n', pos) + 1 || undefined)
    runDirective(parser, command)
    return CONSUMED.has(command.kind) || name === 'unmacro' ? '' : line.replace(/\n?$/, '\n')
  }
  const conditional = name === 'end' ? input.match(END_OF_CONDITIONAL)?.[1] : undefined
  if (conditional) {
    endConditional(parser, conditional, at)
    return ''
  }
  if (name === 'verbatim' || (command.kind === 'raw' && !parser.environment.isFormat(name))) {
    return `${input.readLine()}\n${readRawBlock(parser, name, at, [])}@end ${name}\n`
  }
  const verb = name === 'verb' ? input.match(VERB)?.[0] : undefined
  if (verb) return verb
  input.pos = parser.commandEnd
  return name === 'bye' ? `@bye${input.readLine()}\n` : text.slice(pos, input.pos)
}

/** The source of a manual with its includes, conditionals, flags and macros expanded. */
export function expandSource(path: string, bytes: Uint8Array, options: ParseOptions): string {
  const input = new Input(sourceFile(path, bytes, undefined))
  const environment = new Environment(options.formats, options.flags ?? [])
  const usage = { expansion: 0, errors: 0 }
  const parser = new Parser(input, environment, filesOf(options), usage, options.policy)
  let source = ''
  for (let next = input.peek(); next !== END; next = input.peek()) {
    const command = next === AT ? peekCommand(parser) : undefined
    if (next !== AT) source += input.match(PLAIN_TEXT)?.[0]
    else if (command) source += expandCommand(parser, command)
    if (command?.name === 'bye') break
  }
  return source
}
