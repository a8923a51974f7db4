/** Finds the manuals at a target, and what they are called. */
import { resolve } from 'node:path'
import { Guard } from '../output/guard.ts'
import { Ledger } from '../output/ledger.ts'
import { type LoadedConfig, ownSettings } from './config.ts'
import type { Search } from './find-sources.ts'
import { definedFlags, includeFolders, type SettingSources } from './manual.ts'
import { declaredLanguage, nameOf } from './prescan.ts'
import type { Finder, Found } from './selection.ts'
import { judgeTarget, passedOver } from './targets.ts'
import type { Verdict } from './top-files.ts'

/** Without this, building one translation by its path would replace the original. */
function translationNameIn(ledger: Ledger, out: string, { name, path }: Found): string | undefined {
  for (const group of ledger.groups()) {
    for (const candidate of ledger.names(group).filter((each) => each.startsWith(`${name}.`))) {
      const entry = ledger.get(group, candidate)
      if (entry?.declaredName === name && resolve(out, entry.source) === resolve(path)) return candidate
    }
  }
  return undefined
}

/** Names the manuals that a search has found. */
export function describeFound(
  host: Search['host'],
  config: Pick<LoadedConfig, 'config' | 'base'>,
  settings: Omit<SettingSources, 'isInSources'>,
): (verdict: Pick<Verdict, 'path' | 'kind'>) => Found {
  return ({ path, kind }) => {
    const declaredName = nameOf(host, path, includeFolders(settings), definedFlags(settings))
    const name = ownSettings(config, path, [declaredName]).findLast((own) => own.name)?.name ?? declaredName
    return { path, declaredName, name, isTentative: kind === 'tentative' }
  }
}

export function createFinder(
  search: Search,
  config: LoadedConfig,
  settings: Omit<SettingSources, 'isInSources'>,
  explain?: (verdicts: readonly Verdict[]) => void,
): Finder {
  const { host, out } = search
  const folders = includeFolders(settings)
  const ledger = new Ledger(new Guard(out, settings.safe))
  const describe = describeFound(host, config, settings)
  return {
    manualsAt(target) {
      const verdicts = judgeTarget(search, target, folders)
      explain?.([...verdicts, ...passedOver(search, target)])
      return verdicts.filter(({ kind }) => kind !== 'other').map(describe)
    },
    languageOf: ({ path }) => declaredLanguage(host, path, folders),
    earlierName: (manual) => translationNameIn(ledger, out, manual),
  }
}
