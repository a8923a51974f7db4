/** Loads one manual of one side of `texi diff`, finding its includes as a build would. */

import { dirname, join } from 'node:path'
import type { Revision } from '../../check/diff/compare.ts'
import type { Document } from '../../document/document.ts'
import { loadDocument } from '../../document/load.ts'
import type { LoadOptions } from '../../document/resolve.ts'
import type { Disk } from '../../pipeline/files/disk.ts'
import { isInside, shortPath } from '../../pipeline/files/paths.ts'
import { isSupplied, makeVersionFile, withVersionFile } from '../../pipeline/files/version-file.ts'
import { BUILT_IN_FORMATS } from '../../pipeline/formats/formats.ts'
import { type Layout, withLookups } from '../../pipeline/includes/lookup.ts'
import { ProjectSources } from '../../pipeline/includes/project-sources.ts'
import { isMarkdownName } from '../../pipeline/markdown/name.ts'
import type { markdownReader } from '../../pipeline/markdown/reader.ts'
import { type LoadedConfig, ownSettings } from '../../pipeline/project/config.ts'
import type { Manual } from '../../pipeline/project/manual.ts'
import { configureManual, definedFlags, includeFolders, type ManualFlags } from '../../pipeline/project/manual.ts'
import { declaredLanguage, nameOf } from '../../pipeline/project/prescan.ts'
import type { Host } from '../../syntax/host.ts'
import type { SourceRules } from '../../syntax/parse.ts'
import { perObject } from '../../syntax/per-object.ts'
import { LENIENT } from '../../syntax/policy.ts'
import type { StretchCache } from '../../syntax/stretch-cache.ts'

export interface Settings extends LoadedConfig {
  readonly disk: Disk
  readonly flags: ManualFlags
  readonly safe: boolean
  readonly layout: Layout
  readonly markdown: typeof markdownReader | undefined
  /** Both sides are on disk, so neither may look for a missing file in the other. */
  readonly areNeighbours: boolean
}

/** The files of one side. */
export interface Tree {
  readonly host: Host
  readonly files: Disk
  /** The folder from which relative `-I` folders are tried first, so that each side has its own. */
  readonly root: string
}

export interface SideManual {
  readonly name: string
  readonly path: string
  declaredLanguage(): string | undefined
  /** A build skips it if it has errors. */
  readonly isTentative: boolean
  /** The conditions of the formats that it is built in, beside HTML and Info. */
  readonly conditions: readonly (readonly string[])[]
  load(cache: StretchCache, validate: boolean, conditions: SideManual['conditions']): Revision
}

/** The same for both sides, so that a supplied version is no change. */
const versionFile = perObject((_: Settings) => makeVersionFile('.', 'VERSION'))

export function describeManual(
  { host, files, root }: Tree,
  path: string,
  isTentative: boolean,
  settings: Settings,
): SideManual {
  const { config, base, flags, safe, layout, areNeighbours } = settings
  const common = { flags, base, layers: [config] }
  const declaredName = nameOf(host, path, includeFolders(common), definedFlags(common))
  const own = ownSettings(settings, path, [declaredName])
  const name = own.findLast((each) => each.name)?.name ?? declaredName
  const layers = [config, ...own]
  const formats = layers.findLast((layer) => layer.formats)?.formats?.filter((format) => BUILT_IN_FORMATS.has(format))
  const sources = { flags: { ...flags, formats }, base, layers, trusted: [], safe, isInSources: true }
  const configured = configureManual({ path, declaredName, name, isTentative }, sources)
  const folders = includeFolders(sources).flatMap((folder) => [join(root, folder), join(dirname(path), folder), folder])
  const searchPath = [...new Set([dirname(path), ...folders, root, dirname(files.realPath(path))].map(shortPath))]
  const manual = { ...configured, searchPath }
  const whole = withVersionFile(withLookups(host, files, manual, layout), () => versionFile(settings))
  const supplier = new ProjectSources(whole, manual, layout.root, () => versionFile(settings))
  const rules: SourceRules = {
    prepare: (source) => supplier.prepare(source),
    locate(included) {
      const found = supplier.locate(included)
      return found && areNeighbours && !isSupplied(found) && !isInside(root, found) ? undefined : found
    },
  }
  const options = {
    reader: isMarkdownName(path) ? settings.markdown?.({ name, manuals: [], keepsHtml: false }) : undefined,
    host: whole,
    searchPath,
    sources: rules,
    flags: new Map(manual.flags),
    policy: LENIENT,
    impliesNodes: true,
  }
  return {
    name,
    path,
    declaredLanguage: () => declaredLanguage(host, path, includeFolders(common)),
    isTentative,
    conditions: manual.formats.map((format) => BUILT_IN_FORMATS.get(format)?.conditions ?? []).filter(isFurther),
    load(cache, validate, conditions) {
      const bytes = host.read(path) ?? new Uint8Array()
      const edition = (formats: readonly string[]): Document =>
        loadDocument(path, bytes, { ...options, formats, fallbacks: fallbacksOf(manual, formats), validate, cache })
      const editions = { html: edition(['html']), info: edition(['info']), others: conditions.map(edition) }
      return { name: this.name, isMarkdown: isMarkdownName(path), ...editions }
    },
  }
}

/** The PDF is the one format in which no conditional holds by itself. */
function fallbacksOf({ fallbacks, theme }: Manual, conditions: readonly string[]): LoadOptions['fallbacks'] {
  if (!fallbacks) return undefined
  if (conditions.length === 0) return 'print'
  return conditions.includes('html') && theme !== 'classic' ? 'screen' : undefined
}

/** Texinfo XML shows the source, and is not for readers. */
const isFurther = (conditions: readonly string[]): boolean => !['html', 'info', 'xml'].includes(conditions.join())
