import { isAbsolute, resolve } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import type { SiteSettings } from '../../site/settings.ts'
import { UsageError } from '../errors.ts'
import { confine } from '../files/confine.ts'
import type { Disk } from '../files/disk.ts'
import { workTreeOf } from '../files/git.ts'
import { isInside, realPath } from '../files/paths.ts'
import {
  type BackendFactory,
  BUILT_IN_FORMATS,
  type Format,
  type FormatTable,
  loadFormats,
} from '../formats/formats.ts'
import type { DocumentLoader } from '../plugins/plugins.ts'
import { hasPlugins } from '../plugins/settings.ts'
import { type LoadedTheme, reloadTheme } from '../site/loaded-theme.ts'
import { DEFAULT_THEME } from '../site/themes.ts'
import { configIn, loadConfig } from './config.ts'
import type { Search } from './find-sources.ts'
import { configureManual, definedFlags, includeFolders, type Manual, type ManualFlags } from './manual.ts'
import { checkManualKeys, checkSources, configAbove, withoutClashes } from './project-checks.ts'
import { findManuals, homeOf, kindOf } from './targets.ts'
import { nameOf } from './top-files.ts'

/** The arguments of `texi build`. */
export interface Request extends ManualFlags {
  /** Files, folders, globs, or names of the project's manuals. */
  readonly targets: readonly string[]
  readonly out?: string | undefined
  readonly config?: string | undefined
  readonly quiet?: boolean | undefined
  readonly cache?: boolean | undefined
  readonly safe?: boolean | undefined
  /** How many threads a single build uses. By default, as many as pay for their start. */
  readonly jobs?: number | undefined
}

/** What to build, and how, as plain data. */
export interface ProjectPlan {
  readonly out: string
  readonly quiet: boolean
  readonly cache: boolean
  readonly manuals: readonly Manual[]
  /** The project's manuals that were not asked for, where these had to be found. */
  readonly others: readonly Manual[]
  /** No manual was singled out. */
  readonly isWhole: boolean
  readonly safe: boolean
  readonly site: SiteSettings
  /** The theme of the site's own files. */
  readonly siteTheme: string
  /** The folder to which the configuration's paths are relative. */
  readonly base: string
  /** The folders outside of which a theme may read nothing, if `safe`. */
  readonly allowed: readonly string[]
  readonly listings: Search['listings']
  readonly diagnostics: readonly Diagnostic[]
}

/** A plan, with the code that it needs. */
export interface Project extends ProjectPlan {
  readonly plan: ProjectPlan
  readonly formats: FormatTable
  /** The code of the formats that are asked for. */
  readonly backends: ReadonlyMap<Format, BackendFactory>
  readonly plugins?: { readonly digest: string | undefined; readonly loader: DocumentLoader | undefined } | undefined
  readonly themes: ReadonlyMap<string, LoadedTheme>
}

const unique = (manuals: readonly Manual[]): Manual[] => [
  ...new Map(manuals.map((manual) => [manual.path, manual])).values(),
]

/** The manuals that the arguments ask for and, if the project had to be searched, all of its manuals. */
function select(
  targets: readonly string[],
  sources: readonly string[],
  manualsAt: (target: string) => Manual[],
): { chosen: Manual[]; all: Manual[] } {
  const all = targets.length === 0 || !targets.every(kindOf) ? unique(sources.flatMap(manualsAt)) : []
  const meantBy = (target: string): Manual[] => {
    const found = kindOf(target) ? manualsAt(target) : all.filter(({ name }) => name === target)
    if (found.length > 0) return found
    if (kindOf(target)) throw new UsageError(`there is no manual in ${target}`)
    const names = all.flatMap(({ name, path }) => [name, path])
    throw new UsageError(`'${target}' is neither a file nor the name of a manual`, didYouMean(target, names))
  }
  return { chosen: targets.length === 0 ? all : unique(targets.flatMap(meantBy)), all }
}

/** Reads the configuration and finds the manuals. `previous` spares searching folders and loading themes again. */
export async function loadProject(request: Request, disk: Disk, previous?: Project): Promise<Project> {
  const { targets, safe = false } = request
  const root = workTreeOf('.') ?? '.'
  const { config, base, digest } = await loadConfig(disk, request.config, safe)
  const fromConfig = (path: string): string => (isAbsolute(path) || base === '.' ? path : `${base}/${path}`)
  const out = request.out ?? fromConfig(config.out ?? 'build')
  if (safe && request.out === undefined && !isInside(realPath(root), realPath(out))) {
    throw new UsageError(`with --safe, only -o may name an output folder outside the project, such as ${out}`)
  }
  const sources = (config.sources ?? ['.']).map(fromConfig)
  const trusted = [root, ...targets.filter(kindOf).map(homeOf), ...(safe ? [] : sources.map(homeOf))]
  const plugins = hasPlugins(config)
    ? (await import('../plugins/plugins.ts')).withPlugins(BUILT_IN_FORMATS, config)
    : undefined
  const formats = plugins?.formats ?? BUILT_IN_FORMATS
  const common = { flags: request, layers: [config], base, trusted, safe, table: formats }
  const folders = includeFolders(common)
  const allowed = [...trusted, ...(safe ? (request.include ?? []) : folders)]
  const host = confine(disk, allowed)
  const search: Search = { host, out, listings: previous?.listings ?? new Map() }

  const describe = (path: string): Manual => {
    const name = nameOf(host, path, folders, definedFlags(common))
    const own = Object.entries(config.manuals ?? {}).filter(
      ([key]) => key === name || resolve(base, key) === resolve(path),
    )
    return configureManual(name, path, { ...common, layers: [config, ...own.map(([, layer]) => layer)] })
  }
  const { chosen, all } = select(targets, sources, (target) => findManuals(search, target, folders).map(describe))
  const isWhole = targets.length === 0
  if (isWhole) {
    checkSources(config.sources ? sources : [], chosen)
    checkManualKeys(config, base, all)
  }
  const diagnostics = isWhole && request.config === undefined && !configIn('.') ? configAbove() : []
  const manuals = withoutClashes(chosen, diagnostics)
  const others = all.filter(({ name }) => !chosen.some((manual) => manual.name === name))

  const plan: ProjectPlan = {
    out,
    quiet: request.quiet ?? config.quiet ?? false,
    cache: request.cache ?? config.cache ?? true,
    manuals,
    others,
    isWhole,
    safe,
    site: config.site ?? {},
    siteTheme: request.theme ?? config.theme ?? DEFAULT_THEME,
    base,
    allowed,
    listings: search.listings,
    diagnostics,
  }
  const project = await equipProject(plan, disk, formats, previous)
  return { ...project, plugins: plugins && { digest, loader: plugins.loader } }
}

/** Loads the themes and formats of a plan. */
export async function equipProject(
  plan: ProjectPlan,
  disk: Disk,
  formats = BUILT_IN_FORMATS,
  previous?: Project,
): Promise<Project> {
  const { manuals, others, site, base, safe } = plan
  const host = safe ? confine(disk, plan.allowed) : disk
  const themes = new Map<string, LoadedTheme>()
  for (const name of new Set([plan.siteTheme, ...[...manuals, ...others].map(({ theme }) => theme)])) {
    themes.set(name, await reloadTheme({ name, site, base, safe, host }, previous?.themes.get(name)))
  }
  const wanted = manuals.flatMap((manual) => manual.formats)
  return { ...plan, plan, formats, themes, backends: await loadFormats(formats, wanted) }
}
