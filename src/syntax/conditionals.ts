import { COMMANDS } from './commands.ts'
import { keepDefinitions, readsAsTex, verdictOn } from './fallbacks/fallbacks.ts'
import { parseLine } from './inlines.ts'
import { LIMITS, type Parser } from './parser.ts'
import { literalText } from './plain-text.ts'
import { readRawBlock } from './raw-block.ts'
import { finishLine } from './scan.ts'

/** Whether the conditionals of a format hold here. */
export function isFormat(parser: Parser, format: string): boolean {
  return parser.environment.isFormat(format) || (format === 'tex' && readsAsTex(parser))
}

function holds(parser: Parser, name: string, at: number): boolean {
  const { environment } = parser
  if (!/^if(set|clear|command)/.test(name)) {
    finishLine(parser, name, at)
    return name.startsWith('ifnot') ? !isFormat(parser, name.slice(5)) : isFormat(parser, name.slice(2))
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

const NODE_LINE = /^@node\s/m
const TOP_LINE = /^@node\s+top\s*(,|@c|$)/im
const END_OF_IFINFO = /@end[ \t]+ifinfo/g

/** Before there was HTML, `@ifinfo` around a node only kept it from TeX. */
function isOldNodeWrapper(parser: Parser, name: string): boolean {
  if (name !== 'ifinfo' || parser.environment.variable('readsInfoNodes') === undefined) return false
  const { text, pos } = parser.input
  END_OF_IFINFO.lastIndex = pos
  if (!NODE_LINE.test(text.slice(pos, END_OF_IFINFO.exec(text)?.index))) return false
  // That a node follows is a fact about the next stretch.
  parser.reusable = false
  return true
}

export function beginConditional(parser: Parser, name: string, at: number): void {
  const { environment } = parser
  const verdict = verdictOn(parser, name, parser.input.pos)
  const holdsByItself = holds(parser, name, at)
  if (!(verdict ? verdict === 'take' : holdsByItself) && !isOldNodeWrapper(parser, name)) {
    const skipped = readRawBlock(parser, name, at, [name])
    if (name === 'ifinfo' && TOP_LINE.test(skipped)) environment.setVariable('skippedTop', 'on')
    // A branch with nodes has no verdict, but the book may still need its macros.
    keepDefinitions(parser, name, skipped, verdict ?? (name === 'ifnottex' ? 'definitions' : undefined), at)
  } else if (openConditionals(parser).length >= LIMITS.nesting) {
    parser.exceed(`conditionals are nested more than ${LIMITS.nesting} deep`, at)
  } else {
    environment.setVariable('conditionals', [...openConditionals(parser), name].join(' '))
    environment.conditionals.push({ opens: name, at })
  }
}

export function endConditional(parser: Parser, name: string, at: number): void {
  const { environment } = parser
  const open = openConditionals(parser)
  if (open.pop() !== name) return parser.report('unmatched-end', `'@end ${name}' has no matching @${name}`, at)
  environment.setVariable('conditionals', open.join(' '))
  environment.conditionals.push({ opens: undefined, at })
}
