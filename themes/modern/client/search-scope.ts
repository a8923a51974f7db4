import { openScope, type Scope } from '../../../src/site/search/shards.ts'
import { manualsFor } from '../../../src/site/search/translations.ts'
import { currentFolder, loadData } from './data.ts'

const scopes = new Map<boolean, Promise<Scope>>()
document.addEventListener('texi:updated', () => scopes.clear())

/** The manuals that "All manuals" stands for, with the one being read first. */
export async function allManuals(): Promise<ReturnType<typeof manualsFor>> {
  return manualsFor((await loadData('', 'manuals')) ?? [], currentFolder(), document.documentElement.lang)
}

async function open(coversAll: boolean): Promise<Scope> {
  const manuals = (await allManuals()).filter(({ folder }) => coversAll || folder === currentFolder())
  const scope = await openScope(loadData, manuals)
  // What failed to load is tried again by the next search.
  if (scope.indexes.length < Math.max(1, manuals.length)) scopes.delete(coversAll)
  return scope
}

/** The indexes of all manuals, or of the one being read. */
export function scopeOf(coversAll: boolean): Promise<Scope> {
  const scope = scopes.get(coversAll) ?? open(coversAll)
  scopes.set(coversAll, scope)
  return scope
}
