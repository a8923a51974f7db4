import { isAbsolute } from 'node:path'
import { type Diagnostic, withoutRepeats } from '../../diagnostics/diagnostic.ts'
import type { SiteSettings } from '../../site/settings.ts'
import { confine } from '../files/confine.ts'
import type { Disk } from '../files/disk.ts'
import { workTreeOf } from '../files/git.ts'
import { htmlxrefOfSite } from '../files/htmlxref-files.ts'
import { shortPath } from '../files/paths.ts'
import { withSafeImages } from '../files/safe-images.ts'
import {
  type BackendFactory,
  BUILT_IN_FORMATS,
  type Format,
  type FormatTable,
  loadFormats,
} from '../formats/formats.ts'
import type { Layout } from '../includes/lookup.ts'
import type { markdownReader } from '../markdown/reader.ts'
import type { Plugins } from '../plugins/plugins.ts'
import { hasPlugins } from '../plugins/settings.ts'
import { type LoadedTheme, reloadTheme } from '../site/loaded-theme.ts'
import { DEFAULT_THEME } from '../site/themes.ts'
import { configIn, loadConfig, ownSettings, projectId } from './config.ts'
import type { Config } from './config-schema.ts'
import type { Search } from './find-sources.ts'
import { createFinder } from './finder.ts'
import { configureManual, includeFolders, type Manual, type ManualFlags, withMarkdownManuals } from './manual.ts'
import {
  checkManualKeys,
  checkOut,
  checkSources,
  configAbove,
  missingFolders,
  withoutClashes,
} from './project-checks.ts'
import { type Found, select } from './selection.ts'
import { covers, homeOf, kindOf } from './targets.ts'
import type { Verdict } from './top-files.ts'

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
export interface ProjectPlan extends Layout {
  /** What the ledger knows the project by. */
  readonly id: string | undefined
  readonly quiet: boolean
  readonly cache: boolean
  readonly manuals: readonly Manual[]
  /** The project's manuals that were not asked for, where these had to be found. */
  readonly others: readonly Manual[]
  /** The manuals that are not built, since another has the same name. */
  readonly clashing: readonly Manual[]
  /** No manual was singled out. */
  readonly isWhole: boolean
  readonly safe: boolean
  readonly site: SiteSettings
  /** The settings by which the manuals of an older version are found and read, if it has none of its own. */
  readonly forVersions: { readonly config: Config; readonly flags: ManualFlags }
  /** The severities of the messages that belong to no one manual. */
  readonly messages: Manual['messages']
  /** The theme of the site's own files. */
  readonly siteTheme: string
  /** The folder to which the configuration's paths are relative. */
  readonly base: string
  readonly configFile: string | undefined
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
  readonly plugins?: Plugins | undefined
  /** Loaded only if a manual is in Markdown. */
  readonly markdown: typeof markdownReader | undefined
  readonly themes: ReadonlyMap<string, LoadedTheme>
}

const readingSettings = ({ sources, include, define, undefine, manuals }: Config): Config => ({
  sources,
  include,
  define,
  undefine,
  manuals,
})

/**
 * Reads the configuration and finds the manuals. `previous` spares searching folders and loading themes again.
 * `explain` is told of each Texinfo file whether it is a manual.
 */
export async function loadProject(
  request: Request,
  disk: Disk,
  previous?: Project,
  explain?: (verdicts: readonly Verdict[]) => void,
): Promise<Project> {
  const { targets, safe = false, folder = '.' } = request
  const root = shortPath(workTreeOf(folder) ?? folder)
  const loaded = await loadConfig(disk, request.config, safe, folder)
  const { config, base, digest } = loaded
  const fromConfig = (path: string): string => (isAbsolute(path) || base === '.' ? path : `${base}/${path}`)
  const out = request.out ?? fromConfig(config.out ?? 'build')
  checkOut(root, out, request.out !== undefined, safe)
  const sources = (config.sources ?? ['.']).map(fromConfig)
  const trusted = [root, ...targets.filter(kindOf).map(homeOf), ...(safe ? [] : sources.map(homeOf))]
  // Plugins may be slow to start, so they live for as long as the configuration stays the same.
  const known = digest !== undefined && previous?.plugins?.digest === digest ? previous.plugins : undefined
  const plugins = hasPlugins(config)
    ? (known ?? (await (await import('../plugins/plugins.ts')).loadPlugins(BUILT_IN_FORMATS, config, digest)))
    : undefined
  const formats = plugins?.formats ?? BUILT_IN_FORMATS
  const common = { flags: request, layers: [config], base, trusted, safe, table: formats }
  const folders = includeFolders(common)
  const allowed = [...trusted, ...(safe ? (request.include ?? []) : folders)]
  const host = confine(disk, allowed)
  const search: Search = { host, out, listings: previous?.listings ?? new Map() }
  const finder = createFinder(search, loaded, common, explain)
  const selection = select(targets, sources, finder, config.site?.language ?? 'en')
  const isWhole = targets.length === 0
  const configure = (found: Found): Manual => {
    const manual = configureManual(found, {
      ...common,
      layers: [config, ...ownSettings(loaded, found.path, [found.declaredName, found.name])],
      isInSources: isWhole || sources.some((source) => covers(search, source, found.path)),
    })
    return withMarkdownManuals(manual, [...selection.all, ...selection.chosen])
  }
  const chosen = selection.chosen.map(configure)
  if (isWhole) {
    checkSources(config.sources ? sources : [], chosen)
    checkManualKeys(config, base, chosen)
  }
  const diagnostics = [
    ...loaded.diagnostics,
    ...(isWhole && request.config === undefined && folder === '.' && !configIn(folder) ? configAbove() : []),
    ...missingFolders(chosen),
  ]
  const manuals = withoutClashes(chosen, diagnostics)
  const unchosen = selection.all.filter(({ name }) => !chosen.some((manual) => manual.name === name))
  // Under --safe a texi.config.js is not read, so what the project asks for is not known.
  const isKnown = loaded.path !== undefined || !configIn(folder)

  const plan: ProjectPlan = {
    id: isKnown ? projectId(loaded, out) : undefined,
    root,
    out,
    languageFolders: selection.languageFolders,
    quiet: request.quiet ?? config.quiet ?? false,
    cache: request.cache ?? config.cache ?? true,
    manuals,
    others: unchosen.map(configure),
    clashing: chosen.filter((manual) => !manuals.includes(manual)),
    isWhole,
    safe,
    site: config.site ?? {},
    forVersions: {
      config: readingSettings(config),
      flags: { include: request.include, define: request.define, undefine: request.undefine },
    },
    messages: config.messages ?? {},
    siteTheme: request.theme ?? config.theme ?? DEFAULT_THEME,
    base,
    configFile: loaded.path,
    allowed,
    listings: search.listings,
    diagnostics,
  }
  const project = await loadProjectCode(plan, disk, formats, previous)
  return { ...project, plugins }
}

/** Loads the themes and formats of a plan. */
export async function loadProjectCode(
  plan: ProjectPlan,
  disk: Disk,
  formats: FormatTable = BUILT_IN_FORMATS,
  previous?: Project,
): Promise<Project> {
  const { manuals, others, site, base, safe, configFile } = plan
  const host = safe ? withSafeImages(confine(disk, plan.allowed)) : disk
  const themes = new Map<string, LoadedTheme>()
  const htmlxref = htmlxrefOfSite(
    base,
    [...manuals, ...others].map(({ path }) => path),
  )
  for (const name of new Set([plan.siteTheme, ...[...manuals, ...others].map(({ theme }) => theme)])) {
    themes.set(
      name,
      await reloadTheme({ name, site, base, safe, host, htmlxref, configFile }, previous?.themes.get(name)),
    )
  }
  const wanted = manuals.flatMap((manual) => manual.formats)
  const diagnostics = withoutRepeats([
    ...plan.diagnostics,
    ...[...themes.values()].flatMap((theme) => theme.diagnostics),
  ])
  // An older version of the site may have had one.
  const hasMarkdown = site.versions || [...manuals, ...others].some(({ markdownManuals }) => markdownManuals)
  const markdown = hasMarkdown ? (await import('../markdown/reader.ts')).markdownReader : undefined
  return { ...plan, plan, diagnostics, formats, themes, markdown, backends: await loadFormats(formats, wanted) }
}
