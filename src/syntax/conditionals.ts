import { COMMANDS } from './commands.ts'
import { parseLine } from './inlines.ts'
import { LIMITS, type Parser } from './parser.ts'
import { literalText } from './plain-text.ts'
import { readRawBlock } from './raw-block.ts'
import { finishLine } from './scan.ts'

function holds(parser: Parser, name: string, at: number): boolean {
  const { environment } = parser
  if (!/^if(set|clear|command)/.test(name)) {
    finishLine(parser, name, at)
    return name.startsWith('ifnot') ? !environment.isFormat(name.slice(5)) : environment.isFormat(name.slice(2))
  }
  const subject = literalText(parseLine(parser))
  if (!/^[\w-][^\s{}\\~`^+"<>|@]*$/.test(subject)) {
    parser.report('bad-argument', `@${name} needs one name`, at)
    return false
  }
  if (!name.startsWith('ifcommand')) return (environment.flag(subject) !== undefined) === (name === 'ifset')
  return (COMMANDS.has(subject) || environment.command(subject) !== undefined) === (name === 'ifcommanddefined')
}

/** The conditionals that hold and have not ended. They may span nodes, so they live in the environment. */
export function openConditionals({ environment }: Parser): string[] {
  return environment.variable('conditionals')?.split(' ') ?? []
}

export function beginConditional(parser: Parser, name: string, at: number): void {
  if (!holds(parser, name, at)) readRawBlock(parser, name, at, [name])
  else if (openConditionals(parser).length >= LIMITS.nesting) {
    parser.exceed(`conditionals are nested more than ${LIMITS.nesting} deep`, at)
  } else parser.environment.setVariable('conditionals', [...openConditionals(parser), name].join(' '))
}

export function endConditional(parser: Parser, name: string, at: number): void {
  const open = openConditionals(parser)
  if (open.pop() === name) parser.environment.setVariable('conditionals', open.join(' '))
  else parser.report('unmatched-end', `'@end ${name}' has no matching @${name}`, at)
}
