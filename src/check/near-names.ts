/** Suggests a name for each of many slips, without comparing every slip with every name. */
import { didYouMean } from '../diagnostics/suggest.ts'

/** So many slips are compared with all names, which also finds a name that was mistyped at both ends. */
const THOROUGH = 20
/** How many names on each side of a slip's place are tried. */
const REACH = 4

type Sorted = readonly (readonly [key: string, name: string])[]

const forwards = (name: string): string => name.toLowerCase()
const backwards = (name: string): string => [...name.toLowerCase()].reverse().join('')

function sortedBy(names: readonly string[], keyOf: (name: string) => string): Sorted {
  return names.map((name) => [keyOf(name), name] as const).sort(([one], [other]) => (one < other ? -1 : 1))
}

function neighbours(sorted: Sorted, key: string): string[] {
  let low = 0
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1
    if ((sorted[middle]?.[0] ?? '') < key) low = middle + 1
    else high = middle
  }
  return sorted.slice(Math.max(0, low - REACH), low + REACH).map(([, name]) => name)
}

/** A slip leaves a name's start or its end as it was, so the name sorts near it from the one side or the other. */
export class NearNames {
  private readonly hints = new Map<string, string | undefined>()
  private sorted: readonly [Sorted, Sorted] | undefined

  constructor(private readonly names: readonly string[]) {}

  hint(slip: string): string | undefined {
    if (!this.hints.has(slip)) this.hints.set(slip, didYouMean(slip, this.candidates(slip)))
    return this.hints.get(slip)
  }

  private candidates(slip: string): readonly string[] {
    if (this.hints.size < THOROUGH) return this.names
    this.sorted ??= [sortedBy(this.names, forwards), sortedBy(this.names, backwards)]
    return [...neighbours(this.sorted[0], forwards(slip)), ...neighbours(this.sorted[1], backwards(slip))]
  }
}
