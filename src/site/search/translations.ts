import type { SearchableManual } from './data.ts'

/** How well a manual suits a reader: most if it is the one being read, then by its language, then as the original. */
function fitness({ folder, language, original }: SearchableManual, current: string, wanted: string): number {
  const [own, other] = [language, wanted].map((tag) => tag.toLowerCase().split(/[-_]/))
  if (folder === current) return 4
  if (own?.[0] === other?.[0]) return own?.[1] === other?.[1] ? 3 : 2
  return original === undefined ? 1 : 0
}

/** One translation of each manual, for a reader of some language. That in the `current` folder comes first. */
export function manualsFor(
  manuals: readonly SearchableManual[],
  current: string,
  language: string,
): SearchableManual[] {
  const best = new Map<string, SearchableManual>()
  for (const manual of manuals) {
    const group = manual.original ?? manual.folder
    const rival = best.get(group)
    if (!rival || fitness(manual, current, language) > fitness(rival, current, language)) best.set(group, manual)
  }
  return [...best.values()].sort((one, other) => Number(other.folder === current) - Number(one.folder === current))
}
