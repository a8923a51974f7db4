import { didYouMean } from '../../diagnostics/suggest.ts'
import { UsageError } from '../../pipeline/errors.ts'

export interface Flag<Target> {
  /** A name of one letter is a short option. */
  readonly names: readonly string[]
  /** What its argument is called; absent if it takes none. */
  readonly argument?: string
  apply(target: Target, value: string): void
}

function findLong<Target>(flags: readonly Flag<Target>[], word: string): Flag<Target> {
  const longNames = ({ names }: Flag<Target>): string[] => names.filter((name) => name.length > 1)
  const exact = flags.find(({ names }) => names.includes(word))
  const [only, ...others] = exact
    ? [exact]
    : flags.filter((flag) => longNames(flag).some((name) => name.startsWith(word)))
  if (!only) throw new UsageError(`unknown option '--${word}'`, didYouMean(word, flags.flatMap(longNames), '--'))
  if (others.length === 0) return only
  throw new UsageError(
    `the option '--${word}' is ambiguous`,
    `it could be ${[only, ...others].map((flag) => `--${longNames(flag)[0]}`).join(', ')}`,
  )
}

/** Applies the options in order, by the rules of GNU getopt, and returns the other arguments. */
export function getopt<Target>(args: readonly string[], flags: readonly Flag<Target>[], target: Target): string[] {
  const rest = [...args]
  const operands: string[] = []
  const apply = (flag: Flag<Target>, written: string, attached: string | undefined): void => {
    if (!flag.argument && attached !== undefined) throw new UsageError(`the option '${written}' takes no argument`)
    const value = flag.argument ? (attached ?? rest.shift()) : ''
    if (value === undefined) throw new UsageError(`the option '${written}' needs an argument, ${flag.argument}`)
    flag.apply(target, value)
  }
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') return [...operands, ...rest]
    const [, long, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(word) ?? []
    if (long !== undefined) apply(findLong(flags, long), `--${long}`, attached)
    else if (word === '-' || !word.startsWith('-')) operands.push(word)
    else {
      for (let position = 1; position < word.length; position++) {
        const letter = word.charAt(position)
        const flag = flags.find(({ names }) => names.includes(letter))
        if (!flag) throw new UsageError(`unknown option '-${letter}'`)
        apply(flag, `-${letter}`, (flag.argument && word.slice(position + 1)) || undefined)
        if (flag.argument) break
      }
    }
  }
  return operands
}
