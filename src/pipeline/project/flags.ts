/** The conditionals that hold in each format. For historical reasons, `@ifinfo` holds in plain text too. */
export const FORMAT_CONDITIONS: Record<'html' | 'info' | 'text', readonly string[]> = {
  html: ['html'],
  info: ['info'],
  text: ['plaintext', 'info'],
}

/** Applies `-D 'NAME VALUE'` and `-U NAME` to some flags. */
export function parseFlags(
  set: readonly string[],
  clear: readonly string[],
  base: Iterable<readonly [string, string]> = [],
): Map<string, string> {
  const flags = new Map([['txicommandconditionals', '1'], ...base])
  for (const definition of set) {
    const [, name = '', value = '1'] = /^\s*(\S*)(?:\s+(.*))?$/s.exec(definition) ?? []
    flags.set(name, value)
  }
  for (const name of clear) flags.delete(name)
  return flags
}
