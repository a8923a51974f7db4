// Searches a built site as its pages do, but without a browser.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { dataFile } from '../../src/site/search/data.ts'
import { search } from '../../src/site/search/search.ts'
import { openScope } from '../../src/site/search/shards.ts'

/** `names` are the manuals to search; without any, all. `loaded` lists the files that have been read. */
export async function openSearch(root, names) {
  const loaded = new Map()
  async function load(folder, kind, part) {
    const path = join(root, decodeURIComponent(folder), dataFile(kind, part))
    if (!loaded.has(path) && existsSync(path)) {
      const page = {}
      compileFunction(readFileSync(path, 'utf8'), ['self'])(page)
      loaded.set(path, page.texiData)
    }
    return loaded.get(path)?.[kind]
  }
  const manuals = await load('', 'manuals')
  const scope = await openScope(
    load,
    names?.map((name) => manuals.find(({ folder }) => folder === `${name}/`)) ?? manuals,
  )
  const results = (query) => search(scope, query)
  const hits = async (query, count = 10) => (await results(query)).hits(0, count)
  return { results, hits, hrefs: async (query) => (await hits(query)).map(({ href }) => href), loaded }
}
