import { statSync } from 'node:fs'
import { dirname, isAbsolute, resolve } from 'node:path'
import { hasMagic } from 'glob'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/suggest.ts'
import type { SiteTheme } from '../site/site-theme.ts'
import { loadConfig } from './config.ts'
import type { Config } from './config-schema.ts'
import { confine } from './confine.ts'
import { digest } from './digest.ts'
import type { Disk } from './disk.ts'
import { UsageError } from './errors.ts'
import { findSources, type Search } from './find-sources.ts'
import { workTreeOf } from './git.ts'
import { TrackingHost } from './inputs.ts'
import { configureManual, definedFlags, includeFolders, type Manual, type ManualFlags } from './manual.ts'
import { isInside, realPath, shortPath } from './paths.ts'
import { DEFAULT_THEME, loadTheme } from './themes.ts'
import { nameOf, topFiles } from './top-files.ts'

/** The arguments of `texi build`. */
export interface Request extends ManualFlags {
  /** Files, folders, globs, or names of the project's manuals. */
  readonly targets: readonly string[]
  readonly out?: string | undefined
  readonly config?: string | undefined
  readonly quiet?: boolean | undefined
  readonly cache?: boolean | undefined
  readonly safe?: boolean | undefined
}

export interface LoadedTheme {
  readonly theme: SiteTheme
  /** Changes with the theme's settings and files. */
  readonly digest: string
  readonly files: TrackingHost
}

/** What to build, and how. */
export interface Project {
  readonly out: string
  readonly quiet: boolean
  readonly cache: boolean
  readonly manuals: readonly Manual[]
  /** The project's manuals that were not asked for, where these had to be found. */
  readonly others: readonly Manual[]
  /** No manual was singled out. */
  readonly isWhole: boolean
  readonly themes: ReadonlyMap<string, LoadedTheme>
  /** The theme of the site's own files. */
  readonly siteTheme: string
  readonly listings: Search['listings']
  readonly diagnostics: readonly Diagnostic[]
}

function kindOf(path: string): 'file' | 'folder' | 'glob' | undefined {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file'
  } catch {
    return hasMagic(path, { magicalBraces: true }) ? 'glob' : undefined
  }
}

/** The folder in which a file, folder or glob starts. */
function homeOf(target: string): string {
  const kind = kindOf(target)
  return kind === 'folder' ? target : dirname(kind === 'glob' ? target.replace(/[*?[{(].*/, '_') : target)
}

function findManuals(search: Search, target: string, folders: readonly string[]): string[] {
  const kind = kindOf(target)
  if (kind === 'file') return [shortPath(target)]
  const files = kind === 'folder' ? findSources(search, target) : kind ? findSources(search, '.', target) : []
  return topFiles(search.host, files, folders)
}

/** Two manuals of one name would overwrite each other, so neither is built. */
function withoutClashes(manuals: readonly Manual[], diagnostics: Diagnostic[]): Manual[] {
  return manuals.filter((manual) => {
    const rival = manuals.find((other) => other !== manual && other.name === manual.name)
    if (rival && manuals.indexOf(rival) < manuals.indexOf(manual)) {
      const message = `${rival.path} and ${manual.path} are both named '${manual.name}'`
      diagnostics.push({
        severity: 'error',
        code: 'duplicate-manual',
        file: manual.path,
        message,
        hint: 'give one of them another @setfilename',
      })
    }
    return !rival
  })
}

function checkManualKeys({ manuals = {} }: Config, base: string, known: readonly Manual[]): void {
  for (const key of Object.keys(manuals)) {
    if (known.some(({ name }) => name === key) || kindOf(resolve(base, key)) === 'file') continue
    const hint = didYouMean(
      key,
      known.map(({ name }) => name),
    )
    throw new UsageError(`the configuration has settings for '${key}', but there is no such manual`, hint)
  }
}

/** Reads the configuration and finds the manuals. `previous` spares searching folders and loading themes again. */
export async function loadProject(
  request: Request,
  disk: Disk,
  previous: Pick<Project, 'themes' | 'listings'> = { themes: new Map(), listings: new Map() },
): Promise<Project> {
  const safe = request.safe ?? false
  const { config, base } = await loadConfig(disk, request.config, safe)
  const fromConfig = (path: string): string => (isAbsolute(path) || base === '.' ? path : `${base}/${path}`)
  const out = request.out ?? fromConfig(config.out ?? 'build')
  const root = workTreeOf('.') ?? '.'
  if (safe && request.out === undefined && !isInside(realPath(root), realPath(out))) {
    throw new UsageError(`with --safe, only -o may name an output folder outside the project, such as ${out}`)
  }
  const paths = request.targets.filter((target) => kindOf(target))
  const sources = (config.sources ?? ['.']).map(fromConfig)
  const trusted = [root, ...paths.map(homeOf), ...(safe ? [] : sources.map(homeOf))]
  const common = { flags: request, layers: [config], base, trusted, safe }
  const folders = includeFolders(common)
  const host = confine(disk, [...trusted, ...(safe ? (request.include ?? []) : folders)])
  const search: Search = { host, out, listings: previous.listings }

  const describe = (path: string): Manual => {
    const name = nameOf(host, path, folders, definedFlags(common))
    const own = Object.entries(config.manuals ?? {}).filter(
      ([key]) => key === name || resolve(base, key) === resolve(path),
    )
    return configureManual(name, path, { ...common, layers: [config, ...own.map(([, layer]) => layer)] })
  }
  const manualsAt = (target: string): Manual[] => findManuals(search, target, folders).map(describe)
  const isWhole = request.targets.length === 0
  const all = isWhole || paths.length < request.targets.length ? sources.flatMap(manualsAt) : []
  const select = (target: string): Manual[] => {
    const found = paths.includes(target) ? manualsAt(target) : all.filter(({ name }) => name === target)
    if (found.length > 0) return found
    if (paths.includes(target)) throw new UsageError(`there is no manual in ${target}`)
    throw new UsageError(
      `'${target}' is neither a file nor the name of a manual`,
      didYouMean(
        target,
        all.map(({ name }) => name),
      ),
    )
  }
  const unique = (list: readonly Manual[]): Manual[] => [
    ...new Map(list.map((manual) => [manual.path, manual])).values(),
  ]
  const chosen = unique(isWhole ? all : request.targets.flatMap(select))
  if (isWhole) checkSources(config.sources ? sources : [], chosen)
  if (isWhole) checkManualKeys(config, base, all)

  const diagnostics: Diagnostic[] = []
  const manuals = withoutClashes(chosen, diagnostics)
  const others = unique(all).filter(({ name }) => !chosen.some((manual) => manual.name === name))
  const siteTheme = request.theme ?? config.theme ?? DEFAULT_THEME
  const themes = new Map<string, LoadedTheme>()
  for (const name of new Set([siteTheme, ...[...manuals, ...others].map(({ theme }) => theme)])) {
    const site = config.site ?? {}
    const digestOf = (files: TrackingHost): string => digest([name, site, safe, files.inputs()])
    const known = previous.themes.get(name)
    if (known?.files.holds() && known.digest === digestOf(known.files)) themes.set(name, known)
    else {
      const files = new TrackingHost(safe ? host : disk)
      const theme = await loadTheme({ name, site, base, safe, host: files })
      themes.set(name, { theme, files, digest: digestOf(files) })
    }
  }
  const quiet = request.quiet ?? config.quiet ?? false
  const cache = request.cache ?? config.cache ?? true
  return {
    out,
    quiet,
    cache,
    manuals,
    others,
    isWhole,
    themes,
    siteTheme,
    listings: search.listings,
    diagnostics,
  }
}

function checkSources(configured: readonly string[], manuals: readonly Manual[]): void {
  const missing = configured.find((source) => !kindOf(source))
  if (missing !== undefined) throw new UsageError(`the configuration names the source ${missing}, which does not exist`)
  if (manuals.length > 0) return
  const hint = "a manual is a .texi, .texinfo or .txi file that has a '@node Top'; or name the file to build"
  throw new UsageError(`there is no manual in ${configured.join(', ') || 'this folder'}`, hint)
}
