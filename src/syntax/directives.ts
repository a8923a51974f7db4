import { COMMANDS, type CommandIn, indexCommand, type NameOf, STANDARD_INDICES } from './commands.ts'
import { beginConditional } from './conditionals.ts'
import { include } from './files.ts'
import { parseLine } from './inlines.ts'
import { defineMacro } from './macros.ts'
import type { Parser } from './parser.ts'
import { placementOf } from './placement.ts'
import { literalText } from './plain-text.ts'
import { readRawBlock } from './raw-block.ts'
import { finishLine, readRawLine, takeCommand } from './scan.ts'

const FLAG = /^([\w-][^\s{}\\~`^+"<>|@]*)(?:\s+(.*))?$/s

function setFlag(parser: Parser, command: NameOf<'flag'>, at: number): void {
  const [, name, value = ''] = FLAG.exec(readRawLine(parser)) ?? []
  if (name === undefined) return parser.report('bad-argument', `@${command} needs the name of a flag`, at)
  if (command === 'clear' && value) return parser.report('bad-argument', '@clear takes only the name of a flag', at)
  parser.environment.setFlag(name, command === 'set' ? value : undefined)
  // These flags are the older spelling of two settings.
  const setting = /^txi(codequoteundirected|codequotebacktick)$/.exec(name)?.[1]
  if (setting) parser.input.expand(`@${setting} ${command === 'set' ? 'on' : 'off'}\n`, command, at, true)
}

const DECLARATIONS: Record<NameOf<'declaration'>, RegExp> = {
  unmacro: /^([a-z0-9][\w-]*)$/i,
  alias: /^([a-z0-9][\w-]*)\s*=\s*([a-z0-9][\w-]*)$/i,
  definfoenclose: /^([a-z0-9][\w-]*)\s*,\s*([^\s,]*)\s*,\s*([^\s,]*)$/i,
  defindex: /^([\w][\w-]*)$/,
  defcodeindex: /^([\w][\w-]*)$/,
  clickstyle: /^@([a-z0-9][\w-]*)(?:\{\})?$/i,
}

function declare(parser: Parser, command: NameOf<'declaration'>, at: number): void {
  const { environment } = parser
  const line = command === 'unmacro' || command === 'clickstyle' ? readRawLine(parser) : literalText(parseLine(parser))
  const [, name, second = '', third = ''] = DECLARATIONS[command].exec(line) ?? []
  if (name === undefined) return parser.report('bad-argument', `@${command} does not take '${line}'`, at)
  switch (command) {
    case 'unmacro':
      return environment.command(name)?.kind === 'userMacro' ? environment.define(name, undefined) : undefined
    case 'alias': {
      const aliased = environment.command(second)
      const target = aliased?.kind === 'alias' ? aliased.target : second
      if (target !== name) return environment.define(name, { kind: 'alias', target })
      return parser.report('redefined-command', `@${name} cannot be an alias of itself`, at)
    }
    case 'definfoenclose':
      return environment.define(name, {
        kind: 'enclosure',
        name,
        role: 'inline',
        arguments: [],
        ...placementOf('enclosure'),
        before: second,
        after: third,
      })
    case 'clickstyle':
      return environment.setVariable('clickstyle', name)
    default:
      if (COMMANDS.has(`${name}index`) || STANDARD_INDICES.includes(name)) {
        return parser.report('bad-argument', `the index name '${name}' is reserved`, at)
      }
      environment.setVariable(`index ${name}`, 'on')
      environment.define(`${name}index`, indexCommand(`${name}index`, name))
      parser.landmark({ type: 'indexDeclaration', at, index: name, code: command === 'defcodeindex' })
  }
}

/** A DEL takes the end of its line away with it, so a comment that holds one runs on into the next line. */
function readComment(parser: Parser, name: NameOf<'comment'>, at: number): void {
  if (parser.man?.readComment(at)) return
  let line = parser.input.readLine()
  parser.keepComment(name, line, at, false)
  while (line.includes('\x7f')) line = parser.input.readLine()
}

function carryOut(parser: Parser, command: CommandIn<'directive'>, at: number): void {
  switch (command.kind) {
    case 'comment':
      return readComment(parser, command.name, at)
    case 'printOnly':
      return void (parser.transcript ? parseLine(parser) : parser.input.readLine())
    case 'flag':
      return setFlag(parser, command.name, at)
    case 'include':
      return include(parser, at)
    case 'macro':
      return defineMacro(parser, command.name, at)
    case 'declaration':
      return declare(parser, command.name, at)
    case 'conditional':
      return beginConditional(parser, command.name, at)
    case 'ignore':
      if (parser.policy.warnsOfHarmless) finishLine(parser, 'ignore', at)
      else readRawLine(parser)
      if (parser.man?.readIgnored()) return
      return void readRawBlock(parser, 'ignore', at, ['ignore'])
    case 'pageField':
      if (parser.transcript?.inPageHeading) return
      return parser.report('misplaced-command', `@${command.name} belongs in a page heading or footing`, at)
    case 'value':
    case 'noEffect':
  }
}

/** Carries out a command that steers the reading of the source and leaves nothing in the tree. */
export function runDirective(parser: Parser, command: CommandIn<'directive'>): void {
  const { enclosing } = parser
  parser.argumentDepth++
  const at = takeCommand(parser, command)
  parser.transcript?.begin(command.name)
  carryOut(parser, command, at)
  parser.transcript?.end(command, at, undefined)
  parser.argumentDepth--
  parser.enclosing = enclosing
}
