// The table of commands, as the generator draws from it.
import { importSource } from '../import-source.js'

export const { COMMANDS, OBSOLETE } = await importSource('src/syntax/commands.ts')
export const { ROOM } = await importSource('src/syntax/placement.ts')

/** The commands of a kind, less those that GNU Texinfo warns of wherever they stand. */
export function commandsOf(kind) {
  return [...COMMANDS.values()].filter((command) => command.kind === kind && !OBSOLETE.has(command.name))
}
