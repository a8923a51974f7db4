/** The position of the last of some sorted items whose `key` is at most `wanted`, or -1. */
export function lastAtOrBefore<Item>(items: readonly Item[], wanted: number, key: (item: Item) => number): number {
  let low = -1
  for (let high = items.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1
    const item = items[middle]
    if (item !== undefined && key(item) <= wanted) low = middle
    else high = middle - 1
  }
  return low
}
