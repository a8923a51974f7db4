// Seeded chance, for the fuzzer and for the generator of manuals.

export class Random {
  constructor(seed) {
    // Mixed first, since xorshift gives like sequences for neighbouring seeds.
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1
    for (let round = 0; round < 8; round++) this.below(1)
  }

  /** A whole number from 0 up to but not including `limit`, by xorshift. */
  below(limit) {
    this.state ^= this.state << 13
    this.state ^= this.state >>> 17
    this.state ^= this.state << 5
    return (this.state >>> 0) % Math.max(1, limit)
  }

  chance(probability) {
    return this.below(10_000) < 10_000 * probability
  }

  pick(items) {
    return items[this.below(items.length)]
  }

  /** One of the keys of `weights`, each as likely as its value says. */
  weighted(weights) {
    let rest = this.below(Object.values(weights).reduce((sum, weight) => sum + weight, 0))
    return Object.keys(weights).find((key) => {
      rest -= weights[key]
      return rest < 0
    })
  }

  /** From `least` to `most` results of `make`. */
  several(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, (_, position) => make(position))
  }
}
