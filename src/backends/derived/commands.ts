import { CODE_STYLES, COMMANDS, type Command } from '../../syntax/commands.ts'
import { unicodeGlyph } from '../../syntax/glyphs.ts'

export interface CommandFacts {
  readonly kind: Command['kind']
  /** Quotes and dashes in its argument stay as typed. */
  readonly code: boolean
  /** Those of a command that takes several, in order. */
  readonly arguments: Command['arguments']
  /** What a glyph stands for. */
  readonly text: string | undefined
}

const describe = (command: Command): CommandFacts => ({
  kind: command.kind,
  arguments: command.arguments,
  code: command.kind === 'style' && CODE_STYLES.has(command.name),
  text: command.kind === 'glyph' ? unicodeGlyph(command.name) : undefined,
})

/** Texinfo's own commands, by name. */
export const commands: ReadonlyMap<string, CommandFacts> = new Map(
  [...COMMANDS].map(([name, command]) => [name, describe(command)]),
)
