import type { Stretch } from './stretch.ts'

// More would only come from a node name used over and over, and would make each search slow.
const MOST_VARIANTS = 32

/** The parsed stretches of one manual, by their first line. One cache serves all of the manual's formats. */
export class StretchCache {
  /** How many stretches had to be parsed since the last sweep. */
  parsed = 0
  private current = new Map<string, Stretch[]>()
  private previous = new Map<string, Stretch[]>()
  /** A stretch stands at most once in a document, since its elements are the keys of the document's tables. */
  private taken = new Set<Stretch>()

  find(key: string, accept: (stretch: Stretch) => boolean): Stretch | undefined {
    const isFit = (stretch: Stretch): boolean => !this.taken.has(stretch) && accept(stretch)
    const recent = this.current.get(key)?.find(isFit)
    if (recent) {
      this.taken.add(recent)
      return recent
    }
    const older = this.previous.get(key)?.find(isFit)
    return older && this.keep(key, older)
  }

  add(key: string, stretch: Stretch): Stretch {
    this.parsed++
    // Its strings are slices of a whole file. After an edit, a copy keeps each old version of the file from staying.
    const edited = this.previous.size > 0
    return this.keep(key, edited ? structuredClone(stretch) : stretch)
  }

  beginParse(): void {
    this.taken = new Set()
  }

  /** Call before each rebuild: what the last build did not use is dropped. */
  sweep(): void {
    this.previous = this.current
    this.current = new Map()
    this.parsed = 0
  }

  private keep(key: string, stretch: Stretch): Stretch {
    this.taken.add(stretch)
    const variants = this.current.get(key)
    if (!variants) this.current.set(key, [stretch])
    else if (variants.length < MOST_VARIANTS) variants.push(stretch)
    return stretch
  }
}
