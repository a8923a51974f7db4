/** The number of slips between two words, counting a swap of neighbours as one; more than `limit` if it is beyond it. */
function distance(one: string, other: string, limit: number): number {
  if (Math.abs(one.length - other.length) > limit) return limit + 1
  let older: number[] = []
  let previous = Array.from({ length: other.length + 1 }, (_, column) => column)
  for (let row = 1; row <= one.length; row++) {
    const current = [row]
    for (let column = 1; column <= other.length; column++) {
      const replaced = (previous[column - 1] ?? 0) + (one[row - 1] === other[column - 1] ? 0 : 1)
      const isSwap = row > 1 && column > 1 && one[row - 1] === other[column - 2] && one[row - 2] === other[column - 1]
      const swapped = isSwap ? (older[column - 2] ?? 0) + 1 : replaced
      current.push(Math.min(replaced, swapped, (previous[column] ?? 0) + 1, (current[column - 1] ?? 0) + 1))
    }
    if (Math.min(...current) > limit) return limit + 1
    older = previous
    previous = current
  }
  return previous[other.length] ?? 0
}

/** The word that was most likely meant: the nearest, and of those the most used. */
export function nearestWord(typed: string, uses: ReadonlyMap<string, number>): string | undefined {
  if (typed.length < 4) return undefined
  let best = { word: '', slips: typed.length < 8 ? 1 : 2, count: 0 }
  for (const [word, count] of uses) {
    const slips = distance(typed, word, best.slips)
    if (slips < best.slips || (slips === best.slips && count > best.count)) best = { word, slips, count }
  }
  return best.word || undefined
}

/** The words that are one slip away, the most used first. */
export function oneSlipFrom(typed: string, uses: ReadonlyMap<string, number>): string[] {
  const near = [...uses].filter(([word]) => distance(typed, word, 1) === 1)
  return near.sort(([, one], [, other]) => other - one).map(([word]) => word)
}

/** The two words that one may be made of, as `uppercase` is. */
export function halvesOf(word: string, uses: ReadonlyMap<string, number>): [string, string] | undefined {
  let best: { halves?: [string, string]; count: number } = { count: 0 }
  for (let cut = 3; cut <= word.length - 3; cut++) {
    const halves: [string, string] = [word.slice(0, cut), word.slice(cut)]
    const count = Math.min(...halves.map((half) => uses.get(half) ?? 0))
    if (count > best.count) best = { halves, count }
  }
  return best.halves
}
