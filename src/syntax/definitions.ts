import { parseBlocks, peekDelimiter, withinBlock } from './blocks.ts'
import type { CommandOf } from './commands.ts'
import { expandDefinition, indexOf, isTyped, relationOf } from './definition-forms.ts'
import { impliedEntry } from './index-entries.ts'
import { isRunningText } from './lists.ts'
import type { Parser } from './parser.ts'
import { finishLine, takeCommand } from './scan.ts'
import { type Block, compact, type Definition, type DefinitionLine, type Inlines, NOTHING } from './tree.ts'
import { parseParameters, parseWord } from './words.ts'

const unlessEmpty = (word: Inlines): Inlines => (word[0]?.type === 'text' && word[0].value === '' ? NOTHING : word)

function parseDefinitionLine(parser: Parser, name: DefinitionLine['name'], at: number): DefinitionLine {
  const [form, impliedCategory] = expandDefinition(name)
  const index = indexOf(form)
  const relation = relationOf(form)
  const category = impliedCategory ?? parseWord(parser)
  if (category.length === 0) parser.report('empty-argument', `@${name} needs a category`, at)
  const owner = relation ? parseWord(parser) : NOTHING
  const dataType = isTyped(form) ? unlessEmpty(parseWord(parser)) : NOTHING
  const defined = parseWord(parser)
  const isNamed = unlessEmpty(defined).length > 0
  if (!isNamed && category.length > 0) parser.report('empty-argument', `@${name} needs a name`, at)
  const indexed: Inlines =
    defined.length > 0 && owner.length > 0 && !name.startsWith('defcv')
      ? [...defined, { type: 'text', at, value: ` ${relation} ` }, ...owner]
      : defined
  const entry = index && isNamed ? impliedEntry(parser, index, indexed, at) : undefined
  const { parameters, groups } = parseParameters(parser)
  const [first] = parameters
  const tight =
    first?.type === 'text' && /^[([]/.test(first.value) && parser.environment.flag('txidefnamenospace') !== undefined
  return parser.ended({
    type: 'definitionLine',
    at,
    name,
    form,
    category,
    owner,
    dataType,
    defined,
    parameters,
    groups,
    tight,
    entry,
  })
}

export function parseDefinition(parser: Parser, command: CommandOf<'definition'>, at: number): Definition {
  const { name } = command
  const children: (DefinitionLine | Block)[] = []
  if (name === 'defblock') finishLine(parser, name, at)
  else children.push(parseDefinitionLine(parser, name, at))
  withinBlock(parser, { command, at, flow: parser.flow }, () => {
    for (;;) {
      const blocks = parseBlocks(parser)
      for (const block of blocks) children.push(block)
      const next = peekDelimiter(parser)
      if (next?.kind !== 'definitionLine') return
      const lineAt = takeCommand(parser, next)
      if (name === 'defblock' ? !next.name.endsWith('line') : next.name !== `${name}x`) {
        parser.report('misplaced-command', `@${next.name} cannot continue a @${name}`, lineAt)
      } else if (name !== 'defblock' && blocks.some(isRunningText)) {
        const hint = `end the definition, and start another with @${name}`
        parser.report('misplaced-continuation', `@${next.name} must come before the text of its @${name}`, lineAt, hint)
      }
      children.push(parseDefinitionLine(parser, next.name, lineAt))
    }
  })
  return { type: 'definition', at, name, children: compact(children) }
}
