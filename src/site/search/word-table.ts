function hashOf(codes: Uint16Array, start: number, end: number): number {
  let hash = 0
  for (let position = start; position < end; position++) hash = Math.imul(hash ^ (codes[position] ?? 0), 0x1000193)
  return (hash ^ (hash >>> 15)) & 0x3fffffff
}

/** An entry is a word's length, its value, and then its codes. */
const HEAD = 2

/** A map from words to numbers that looks a word up where it stands in a text. A `Map` would need a string for each. */
export class WordTable {
  private entries = new Int32Array(1 << 12)
  /** No entry starts at 0, which marks a free slot. */
  private length = 1
  private count = 0
  /** By hash, pairs of the hash and where its entry starts. At most half are taken. */
  private slots = new Int32Array(1 << 10)

  /** -1 for a word that is not there. */
  get(codes: Uint16Array, start: number, end: number): number {
    const { slots, entries } = this
    const hash = hashOf(codes, start, end)
    const mask = slots.length - 1
    for (let slot = (hash << 1) & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1] ?? 0
      if (entry === 0) return -1
      if (slots[slot] !== hash || entries[entry] !== end - start) continue
      let position = start
      while (position < end && entries[entry + HEAD + position - start] === codes[position]) position++
      if (position === end) return entries[entry + 1] ?? -1
    }
  }

  /** The word must be new. */
  add(codes: Uint16Array, start: number, end: number, value: number): void {
    const entry = this.length
    this.length += HEAD + end - start
    if (this.length > this.entries.length) this.entries = enlarged(this.entries, 2 * this.length)
    const { entries } = this
    entries[entry] = end - start
    entries[entry + 1] = value
    for (let position = start; position < end; position++)
      entries[entry + HEAD + position - start] = codes[position] ?? 0
    if (4 * ++this.count > this.slots.length) this.rehash()
    this.enter(hashOf(codes, start, end), entry)
  }

  private rehash(): void {
    const old = this.slots
    this.slots = new Int32Array(4 * old.length)
    for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1]) this.enter(old[slot] ?? 0, old[slot + 1] ?? 0)
  }

  private enter(hash: number, entry: number): void {
    const { slots } = this
    let slot = (hash << 1) & (slots.length - 1)
    while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1)
    slots[slot] = hash
    slots[slot + 1] = entry
  }
}

export function enlarged(numbers: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length)
  larger.set(numbers)
  return larger
}
