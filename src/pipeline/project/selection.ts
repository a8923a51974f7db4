/** Which manuals a build is about, and what each is called. */
import { didYouMean } from '../../diagnostics/suggest.ts'
import { NoManualError } from '../errors.ts'
import { realPath } from '../files/paths.ts'
import { kindOf } from './targets.ts'
import { nameTranslations } from './translations.ts'

export interface Found {
  readonly path: string
  /** By its `@setfilename` or its file. */
  readonly declaredName: string
  readonly name: string
  /** If it has errors, it is skipped, and the build does not fail. */
  readonly isTentative: boolean
}

export interface Finder {
  manualsAt(target: string): Found[]
  languageOf(manual: Found): string | undefined
  /** The name under which a build of the whole project has put this manual in the output, if it is a translation's. */
  earlierName(manual: Found): string | undefined
}

export interface Selection {
  readonly chosen: readonly Found[]
  /** Empty if the project did not have to be searched. */
  readonly all: readonly Found[]
  readonly languageFolders: readonly string[]
}

const asCertain = (manual: Found): Found => ({ ...manual, isTentative: false })
const isCertain = ({ isTentative }: Found): boolean => !isTentative

/** Where nothing is plainly a manual, the tentative ones are all that can be meant. */
const withSomeCertain = (manuals: readonly Found[]): readonly Found[] =>
  manuals.some(isCertain) ? manuals : manuals.map(asCertain)

function unique(manuals: readonly Found[]): Found[] {
  const byFile = new Map<string, Found>()
  for (const manual of manuals) {
    const real = realPath(manual.path)
    if (byFile.get(real)?.isTentative !== false) byFile.set(real, manual)
  }
  return [...byFile.values()]
}

function withTranslations(
  manuals: readonly Found[],
  finder: Finder,
  siteLanguage: string,
): { manuals: Found[]; folders: readonly string[] } {
  const { names, folders } = nameTranslations(manuals, siteLanguage, finder.languageOf)
  // A tentative manual must not make another lose its name.
  const keepsName = (manual: Found): boolean =>
    isCertain(manual) && !manuals.some((other) => other !== manual && isCertain(other) && other.name === manual.name)
  const named = (manual: Found): Found =>
    keepsName(manual) ? manual : { ...manual, name: names.get(manual) ?? manual.name }
  return { manuals: manuals.map(named), folders }
}

export function select(
  targets: readonly string[],
  sources: readonly string[],
  finder: Finder,
  siteLanguage: string,
): Selection {
  const found = targets.length === 0 || !targets.every(kindOf) ? unique(sources.flatMap(finder.manualsAt)) : []
  const { manuals: all, folders } = withTranslations(withSomeCertain(found), finder, siteLanguage)
  if (targets.length === 0) return { chosen: all, all, languageFolders: folders }

  const asInProject = (manual: Found): Found => ({
    ...manual,
    name: all.find(({ path }) => path === manual.path)?.name ?? finder.earlierName(manual) ?? manual.name,
  })
  const meantBy = (target: string): readonly Found[] => {
    if (kindOf(target)) {
      const there = withSomeCertain(finder.manualsAt(target))
      if (there.length > 0) return there.map(asInProject)
      throw new NoManualError(`there is no manual in ${target}`)
    }
    const named = withSomeCertain(all.filter(({ name }) => name === target)).filter(isCertain)
    if (named.length > 0) return named
    const names = all.flatMap(({ name, path }) => [name, path])
    throw new NoManualError(`'${target}' is neither a file nor the name of a manual`, didYouMean(target, names))
  }
  const chosen = withTranslations(unique(targets.flatMap(meantBy)), finder, siteLanguage)
  return { chosen: chosen.manuals, all, languageFolders: [...new Set([...folders, ...chosen.folders])] }
}
