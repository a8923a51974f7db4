import { SearchIndex } from '../../../src/site/search/search-index.ts'
import { currentFolder, loadData } from './data.ts'

/** The manuals that have been loaded for searching. */
export class Library {
  private readonly indexes = new Map<string, SearchIndex>()
  private readonly asked = new Set<string>()
  private pending = 0
  private folders: readonly string[] = []

  /** `onChange` is called whenever there is more to search. */
  constructor(private readonly onChange: () => void) {}

  get isLoading(): boolean {
    return this.pending > 0
  }

  get size(): number {
    return this.folders.length
  }

  /** Those that have loaded, with the one being read first. */
  loaded(everything: boolean): SearchIndex[] {
    const folders = new Set([currentFolder(), ...(everything ? this.folders : [])])
    return [...folders].flatMap((folder) => this.indexes.get(folder) ?? [])
  }

  /** Loads the names first: they are small, and answer most searches. */
  async load(everything: boolean): Promise<void> {
    this.pending++
    const manuals = (await loadData('', 'manuals')) ?? []
    this.folders = manuals.map(({ folder }) => folder)
    const wanted = manuals.filter(({ folder }) => !this.asked.has(folder) && (everything || folder === currentFolder()))
    for (const { folder } of wanted) this.asked.add(folder)
    await Promise.all(
      wanted.map(async ({ folder, title }) => {
        const pages = await loadData(folder, 'names')
        if (pages) this.indexes.set(folder, new SearchIndex(folder, title, pages))
        else this.asked.delete(folder)
      }),
    )
    this.onChange()
    await Promise.all(
      wanted.map(async ({ folder }) => this.indexes.get(folder)?.addText((await loadData(folder, 'text')) ?? [])),
    )
    this.pending--
    this.onChange()
  }
}
