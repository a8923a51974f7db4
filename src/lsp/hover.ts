import type { Checker } from '../check/checker.ts'
import { passages } from '../check/diff/passages.ts'
import type { Target } from '../document/document.ts'
import { COMMANDS, type Command } from '../syntax/commands.ts'
import type { Binding } from '../syntax/environment.ts'
import { bindingsOf, wordAt } from './definitions.ts'
import { mentionAt, targetOf } from './names.ts'
import type { View } from './workspace.ts'

const PREVIEW_LENGTH = 500

const KINDS: Partial<Record<Command['kind'], string>> = {
  style: 'marks the text in its braces',
  glyph: 'a symbol; write it with empty braces',
  accent: 'puts an accent on a letter',
  reference: 'a cross-reference: {NODE, LABEL, TITLE, MANUAL, PRINTED MANUAL}',
  url: 'a link: {ADDRESS, TEXT}',
  anchor: 'names a place that references can lead to',
  image: 'an image: {FILE, WIDTH, HEIGHT, ALTERNATIVE TEXT, EXTENSION}',
  node: 'starts a node: NAME, and optionally NEXT, PREVIOUS, UP',
  section: 'starts a section, which the table of contents lists',
  heading: 'a heading that the table of contents does not list',
  indexEntry: 'makes an index entry of the rest of the line',
  display: 'a block whose lines are kept as they are typed',
  list: 'a list; each @item starts an entry',
  table: 'a table of terms; give the command that formats each @item',
  definition: 'documents a function, a variable or the like, and indexes it',
  definitionLine: 'a further heading line of a definition',
  menu: "a list of '* NODE::' entries",
  conditional: 'text for some formats or flags only',
  setting: 'a setting; its value is the rest of the line',
  macro: 'defines a macro',
}

export const describeCommand = ({ kind }: Command): string => KINDS[kind] ?? 'a command of Texinfo'

export function describeBinding(binding: NonNullable<Binding>): string {
  if (typeof binding === 'string') return binding
  if (binding.kind === 'alias') return `another name for @${binding.target}`
  if (binding.kind !== 'userMacro') return describeCommand(binding)
  return `@${binding.definedBy} ${binding.name}{${binding.parameters.join(', ')}}\n${binding.body}`
}

function preview({ unit }: Target): string {
  const text = [unit.node?.section?.number, passages(unit).slice(0, 3).join('\n\n')].filter(Boolean).join(' ')
  return text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH).replace(/\s+\S*$/, '')} …` : text || unit.key
}

/** Plain text, so that nothing in a manual is taken for Markdown. */
export function hover(view: View, offset: number, checker: Checker): string | undefined {
  const word = wordAt(view, offset)
  const binding = word && bindingsOf(view.document, word.kind).get(word.name)
  if (binding !== undefined) return describeBinding(binding) || 'This flag is set, and empty.'
  const command = word?.kind === 'command' ? COMMANDS.get(word.name) : undefined
  if (command) return `@${command.name}: ${describeCommand(command)}`
  const mention = mentionAt(view, offset)?.mention
  const target = mention && targetOf(view, mention, checker)
  return target && preview(target)
}
