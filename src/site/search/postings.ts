/**
 * How an index is written. A bucket has a line `TERM<tab>POSTINGS` for each of its terms. The postings are numbers: for
 * each node, the step from the node before and a count, then for each occurrence its step from the position before.
 */

/** Where in a node a word stands. All after the first two are short texts, such as names. */
export const FIELDS = [
  'text',
  'opening',
  'title',
  'heading',
  'definition',
  'term',
  'entry',
  'description',
  'parent',
  'mention',
] as const
export type Field = (typeof FIELDS)[number]

const FIRST_NAME_FIELD = 2
/** The words of a name are counted up to here. */
const LONGEST_NAME = 8
const LAST_POSITION = 2 ** 21 - 1

/** An occurrence as one number: its position, its field, and in a name that name's length and the place in it. */
export function packOccurrence(position: number, field: number, length = 1, offset = 0): number {
  const inName = (Math.min(Math.max(length, 1), LONGEST_NAME) - 1) * 8 + Math.min(offset, LONGEST_NAME - 1)
  return (Math.min(position, LAST_POSITION) << 10) | (field << 6) | inName
}

export interface Occurrence {
  /** In words from the start of the node. Stop words do not count. */
  readonly position: number
  readonly field: Field
  /** In a name: the position of its first word, and how many it has. Elsewhere the length is 0. */
  readonly nameStart: number
  readonly nameLength: number
}

// A digit holds five bits, and a sixth says that more follow. These 64 characters need no escape in JSON.
const DIGITS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_'
const DIGIT_CODES = Uint8Array.from(DIGITS, (digit) => digit.charCodeAt(0))
const DIGIT_VALUES = new Map([...DIGITS].map((digit, value) => [digit.charCodeAt(0), value]))
const MOST_DIGITS_EACH = 18

const decoder = new TextDecoder()

export class PostingsWriter {
  private bytes = new Uint8Array(0)
  private length = 0

  /** Writes the occurrences from `start` to `end`, which are in order of node and position. */
  write(nodes: Int32Array, occurrences: Int32Array, start: number, end: number): string {
    if (this.bytes.length < (end - start) * MOST_DIGITS_EACH)
      this.bytes = new Uint8Array(2 * (end - start) * MOST_DIGITS_EACH)
    this.length = 0
    for (let first = start, previousNode = 0; first < end; ) {
      const node = nodes[first] ?? 0
      let next = first + 1
      while (next < end && nodes[next] === node) next++
      // Most terms occur once in a node, and then the count is left out.
      this.put(2 * (node - previousNode) + (next - first > 1 ? 1 : 0))
      if (next - first > 1) this.put(next - first)
      this.putOccurrences(occurrences, first, next)
      previousNode = node
      first = next
    }
    return decoder.decode(this.bytes.subarray(0, this.length))
  }

  private putOccurrences(occurrences: Int32Array, start: number, end: number): void {
    for (let index = start, previous = 0; index < end; index++) {
      const packed = occurrences[index] ?? 0
      const position = packed >> 10
      const field = (packed >> 6) & 15
      this.put(3 * (position - previous) + Math.min(field, FIRST_NAME_FIELD))
      if (field >= FIRST_NAME_FIELD) this.put(((field - FIRST_NAME_FIELD) << 6) | (packed & 63))
      previous = position
    }
  }

  private put(number: number): void {
    let rest = number
    for (; rest >= 32; rest >>>= 5) this.bytes[this.length++] = DIGIT_CODES[32 + (rest & 31)] ?? 0
    this.bytes[this.length++] = DIGIT_CODES[rest] ?? 0
  }
}

/** The occurrences of a term, by node. */
export function readPostings(postings: string): Map<number, Occurrence[]> {
  let cursor = 0
  const take = (): number => {
    let number = 0
    for (let shift = 0, digit = 32; digit >= 32; shift += 5) {
      digit = DIGIT_VALUES.get(postings.charCodeAt(cursor++)) ?? 0
      number |= (digit & 31) << shift
    }
    return number
  }
  const byNode = new Map<number, Occurrence[]>()
  for (let node = 0; cursor < postings.length; ) {
    const head = take()
    const occurrences: Occurrence[] = []
    for (let count = head & 1 ? take() : 1, position = 0; count > 0 && cursor < postings.length; count--) {
      const step = take()
      const isName = step % 3 === FIRST_NAME_FIELD
      const name = isName ? take() : 0
      position += Math.floor(step / 3)
      occurrences.push({
        position,
        field: FIELDS[(step % 3) + (name >> 6)] ?? 'text',
        nameStart: position - (name & 7),
        nameLength: isName ? ((name >> 3) & 7) + 1 : 0,
      })
    }
    node += head >> 1
    byNode.set(node, occurrences)
  }
  return byNode
}

export const bucketLine = (term: string, postings: string): string => `${term}\t${postings}\n`

/** The postings of each term in a bucket, still as text. */
export function readBucket(bucket: string): Map<string, string> {
  return new Map(
    [...bucket.matchAll(/([^\n]*)\t([^\t\n]*)\n/g)].map(([, term = '', postings = '']) => [term, postings]),
  )
}
