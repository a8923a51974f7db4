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
