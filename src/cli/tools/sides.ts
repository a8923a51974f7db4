/** Finds and loads the manuals on one side of `texi diff`: a file, a folder or a git revision. */

import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { Revision } from '../../check/diff/compare.ts'
import type { Document } from '../../document/document.ts'
import { loadDocument } from '../../document/resolve.ts'
import { UsageError } from '../../pipeline/errors.ts'
import { confine } from '../../pipeline/files/confine.ts'
import type { Disk } from '../../pipeline/files/disk.ts'
import { workTreeOf } from '../../pipeline/files/git.ts'
import { GitHost } from '../../pipeline/files/git-host.ts'
import { isInside, shortPath } from '../../pipeline/files/paths.ts'
import { makeVersionFile, SUPPLIED_FOLDER, withVersionFile } from '../../pipeline/files/version-file.ts'
import { FORMAT_ROWS } from '../../pipeline/formats/formats.ts'
import { type LoadedConfig, ownSettings } from '../../pipeline/project/config.ts'
import { findSources } from '../../pipeline/project/find-sources.ts'
import { definedFlags, includeFolders, type ManualFlags } from '../../pipeline/project/manual.ts'
import { nameOf } from '../../pipeline/project/prescan.ts'
import { TEXINFO_FILE } from '../../pipeline/project/source-names.ts'
import { homeOf, kindOf } from '../../pipeline/project/targets.ts'
import { judgeFiles } from '../../pipeline/project/top-files.ts'
import type { Host } from '../../syntax/host.ts'
import { LENIENT } from '../../syntax/policy.ts'
import type { StretchCache } from '../../syntax/stretch-cache.ts'

export interface Settings extends LoadedConfig {
  readonly disk: Disk
  readonly flags: ManualFlags
  readonly safe: boolean
}

export interface SideManual {
  readonly name: string
  load(cache: StretchCache, validate: boolean): Revision
}

export interface Side {
  /** For a revision, the path in it; for a file or a folder, itself. */
  readonly path: string
  readonly isFile: boolean
  readonly manuals: readonly SideManual[]
}

interface Tree {
  readonly host: Host
  /** The folder from which relative `-I` folders are tried first, so that each side has its own. */
  readonly root: string
}

function describeManual({ host, root }: Tree, path: string, { config, base, flags }: Settings): SideManual {
  const common = { flags, base, layers: [config] }
  const declaredName = nameOf(host, path, includeFolders(common), definedFlags(common))
  const own = ownSettings({ config, base }, path, [declaredName])
  const name = own.findLast((settings) => settings.name)?.name ?? declaredName
  const sources = { ...common, layers: [config, ...own] }
  const folders = includeFolders(sources).flatMap((folder) => [join(root, folder), join(dirname(path), folder), folder])
  // The same for both sides, so that a supplied version is no change.
  const withVersion = withVersionFile(host, () => makeVersionFile('.', 'VERSION'))
  const edition = (format: 'html' | 'info', cache: StretchCache, validate: boolean): Document =>
    loadDocument(path, host.read(path) ?? new Uint8Array(), {
      host: withVersion,
      searchPath: [...new Set([dirname(path), ...folders, root].map(shortPath)), SUPPLIED_FOLDER],
      formats: FORMAT_ROWS[format].conditions,
      flags: definedFlags(sources),
      policy: LENIENT,
      validate,
      cache,
    })
  return { name, load: (...how) => ({ name, html: edition('html', ...how), info: edition('info', ...how) }) }
}

function diskHost({ disk, config, base, flags, safe }: Settings, home: string): Host {
  const layers = safe ? [] : [config, ...Object.values(config.manuals ?? {})]
  const folders = includeFolders({ flags, base, layers })
  const beside = (flags.include ?? []).flatMap((folder) => (isAbsolute(folder) ? [] : join(home, folder)))
  return confine(disk, [workTreeOf('.') ?? '.', workTreeOf(home) ?? home, ...folders, ...beside])
}

/** The project as a whole is what the configuration's `sources` say. */
function scopeOf(path: string, { config, base }: Settings): string[] {
  return resolve(path) === resolve('.') && config.sources
    ? config.sources.map((source) => homeOfSource(resolve(base, source)))
    : [path]
}

const homeOfSource = (source: string): string => (kindOf(source) === 'glob' ? homeOf(source) : source)

function sideOf(tree: Tree, path: string, files: readonly string[] | undefined, settings: Settings): Side {
  const { config, base, flags } = settings
  const scope = scopeOf(path, settings)
  const inScope = files?.filter((file) => TEXINFO_FILE.test(file) && scope.some((folder) => isInside(folder, file)))
  const tops = inScope
    ? judgeFiles(
        tree.host,
        { files: inScope, onlyTracked: new Set() },
        includeFolders({ flags, base, layers: [config] }),
      ).flatMap((verdict) => (verdict.kind === 'manual' ? verdict.path : []))
    : [shortPath(path)]
  return { path, isFile: !files, manuals: tops.map((top) => describeManual(tree, top, settings)) }
}

function onDisk(path: string, isFile: boolean, settings: Settings): Side {
  const root = isFile ? dirname(path) : path
  const host = diskHost(settings, root)
  if (isFile && !host.read(path)) throw new UsageError(`cannot read ${path}`, host.refusal?.(path))
  const out = resolve(settings.base, settings.config.out ?? 'build')
  const files = isFile ? undefined : findSources({ host, out, listings: new Map() }, path).files
  return sideOf({ host, root }, path, files, settings)
}

const isHidden = (path: string): boolean => /(^|\/)(node_modules|\.[^./][^/]*)\//.test(path)

/** Reads `FILE`, `FOLDER`, `REVISION` or `REVISION:PATH`. A name on disk wins over a revision's. */
export function openSide(argument: string, settings: Settings): Side & { readonly isRevision: boolean } {
  const kind = kindOf(argument)
  if (kind === 'file' || kind === 'folder') return { ...onDisk(argument, kind === 'file', settings), isRevision: false }
  const [, revision = '', path = '.'] = /^([^:]*)(?::(.+)?)?$/s.exec(argument) ?? []
  const host = revision ? GitHost.open(revision, diskHost(settings, '.')) : undefined
  if (!host) throw new UsageError(`'${argument}' is not a file, a folder or a git revision`)
  const files = scopeOf(path, settings)
    .flatMap((folder) => host.filesIn(folder))
    .filter((file) => TEXINFO_FILE.test(file) && !isHidden(file))
  host.preload(files)
  return { ...sideOf({ host, root: '.' }, path, host.exists(path) ? undefined : files, settings), isRevision: true }
}
