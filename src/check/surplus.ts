/** Those of `own` that are left when each of `other` cancels one with its key. */
export function surplus<Item>(own: readonly Item[], other: readonly Item[], keyOf: (item: Item) => string): Item[] {
  const counts = new Map<string, number>()
  for (const item of other) counts.set(keyOf(item), (counts.get(keyOf(item)) ?? 0) + 1)
  return own.filter((item) => {
    const left = counts.get(keyOf(item)) ?? 0
    counts.set(keyOf(item), left - 1)
    return left <= 0
  })
}
