/** Finds the manuals on one side of `texi diff`: a file, a folder or a git revision. */
import { dirname, isAbsolute, join, resolve } from 'node:path'
import { UsageError } from '../../pipeline/errors.ts'
import { confine } from '../../pipeline/files/confine.ts'
import { workTreeOf } from '../../pipeline/files/git.ts'
import { GitHost } from '../../pipeline/files/git-host.ts'
import { isInside, shortPath } from '../../pipeline/files/paths.ts'
import { isWrittenByBuild } from '../../pipeline/output/written-sources.ts'
import { findSources } from '../../pipeline/project/find-sources.ts'
import { includeFolders } from '../../pipeline/project/manual.ts'
import { isSourceName } from '../../pipeline/project/source-names.ts'
import { homeOf, kindOf } from '../../pipeline/project/targets.ts'
import { judgeFiles } from '../../pipeline/project/top-files.ts'
import { nameTranslations } from '../../pipeline/project/translations.ts'
import { RevisionDisk } from '../../pipeline/versions/revision-disk.ts'
import type { Host } from '../../syntax/host.ts'
import { describeManual, type Settings, type SideManual, type Tree } from './side-manual.ts'

export interface Side {
  /** For a revision, the path in it; for a file or a folder, itself. */
  readonly path: string
  readonly isFile: boolean
  readonly isRevision: boolean
  readonly manuals: readonly SideManual[]
}

function diskHost({ disk, config, base, flags, safe }: Settings, home: string): Host {
  const layers = safe ? [] : [config, ...Object.values(config.manuals ?? {})]
  const folders = includeFolders({ flags, base, layers })
  const beside = (flags.include ?? []).flatMap((folder) => (isAbsolute(folder) ? [] : join(home, folder)))
  return confine(disk, [workTreeOf('.') ?? '.', workTreeOf(home) ?? home, ...folders, ...beside])
}

/** The project as a whole is what the configuration's `sources` say. */
function scopeOf(path: string, { config, base }: Settings): string[] {
  if (resolve(path) !== resolve('.') || !config.sources) return [path]
  const sources = config.sources.map((source) => resolve(base, source))
  return sources.map((source) => shortPath(kindOf(source) === 'glob' ? homeOf(source) : source))
}

/** Translations get the names that a build gives them, such as `kettle.de`. */
function withTranslations(manuals: readonly SideManual[], { config }: Settings): SideManual[] {
  const { names } = nameTranslations(manuals, config.site?.language ?? 'en', (manual) => manual.declaredLanguage())
  const certain = manuals.filter(({ isTentative }) => !isTentative)
  // A tentative manual must not make another lose its name.
  const keepsName = (manual: SideManual): boolean =>
    !manual.isTentative && certain.every((other) => other === manual || other.name !== manual.name)
  return manuals.map((manual) => (keepsName(manual) ? manual : { ...manual, name: names.get(manual) ?? manual.name }))
}

/** `list` gives the Texinfo files in a folder. */
function manualsAt(
  tree: Tree,
  path: string,
  list: (folder: string) => readonly string[],
  settings: Settings,
): SideManual[] {
  const { config, base, flags } = settings
  const scope = scopeOf(path, settings)
  const named = scope.filter((each) => tree.host.exists(each)).map(shortPath)
  const { out } = settings.layout
  // Output may be committed, and both sides must leave out the same files.
  const sourcesIn = (folder: string): string[] =>
    list(folder).filter((file) => (isInside(out, folder) || !isInside(out, file)) && !isWrittenByBuild(folder, file))
  const listed = [...new Set(scope.flatMap((each) => (tree.host.exists(each) ? [] : sourcesIn(each))))]
  // A link and its target are one file.
  const files = listed.filter((file) => {
    const real = shortPath(tree.files.realPath(file))
    return real === file || !listed.includes(real)
  })
  const folders = includeFolders({ flags, base, layers: [config] })
  const verdicts = judgeFiles(tree.host, { files, onlyTracked: new Set() }, folders)
  const found = verdicts.filter((verdict) => verdict.kind !== 'other' && !named.includes(verdict.path))
  const hasCertain = named.length > 0 || found.some(({ kind }) => kind === 'manual')
  const manuals = [
    ...named.map((top) => describeManual(tree, top, false, settings)),
    ...found.map(({ path: top, kind }) => describeManual(tree, top, hasCertain && kind === 'tentative', settings)),
  ]
  return withTranslations(manuals, settings)
}

function onDisk(path: string, isFile: boolean, settings: Settings): Side {
  const root = isFile ? dirname(path) : path
  const host = diskHost(settings, root)
  if (isFile && !host.read(path)) throw new UsageError(`cannot read ${path}`, host.refusal?.(path))
  const search = { host, out: settings.layout.out, listings: new Map() }
  const list = (folder: string): readonly string[] => findSources(search, folder).files
  return {
    path,
    isFile,
    isRevision: false,
    manuals: manualsAt({ host, files: settings.disk, root }, path, list, settings),
  }
}

const isHidden = (path: string): boolean => /(^|\/)(node_modules|\.[^./][^/]*)\//.test(path)

function inRevision(host: GitHost, path: string, settings: Settings): Side {
  const list = (folder: string): string[] => {
    const files = host.filesIn(folder).filter((file) => isSourceName(file) && !isHidden(file))
    host.preload(files)
    return files
  }
  const files = new RevisionDisk(host, settings.disk)
  return {
    path,
    isFile: host.exists(path),
    isRevision: true,
    manuals: manualsAt({ host, files, root: '.' }, path, list, settings),
  }
}

/** Reads `FILE`, `FOLDER`, `REVISION` or `REVISION:PATH`. A name on disk wins over a revision's. */
export function openSide(argument: string, settings: Settings): Side {
  const kind = kindOf(argument)
  if (kind === 'file' || kind === 'folder') return onDisk(argument, kind === 'file', settings)
  const [, revision = '', path = '.'] = /^([^:]*)(?::(.+)?)?$/s.exec(argument) ?? []
  const host = revision ? GitHost.open(revision, diskHost(settings, '.')) : undefined
  if (!host) throw new UsageError(`'${argument}' is not a file, a folder or a git revision`)
  return inRevision(host, path, settings)
}
