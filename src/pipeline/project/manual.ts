import { dirname, resolve } from 'node:path'
import type { Diagnostic } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { UsageError } from '../errors.ts'
import { digest } from '../files/digest.ts'
import { realPath, shortPath } from '../files/paths.ts'
import { BUILT_IN_FORMATS, DEFAULT_FORMATS, type Format, type FormatTable, mainFileOf } from '../formats/formats.ts'
import { isMarkdownName } from '../markdown/name.ts'
import { DEFAULT_THEME } from '../site/themes.ts'
import type { ManualConfig } from './config-schema.ts'
import { parseFlags } from './flags.ts'
import type { Found } from './selection.ts'

/** What the command line says about every manual. It wins over the configuration. */
export interface ManualFlags {
  /** Stands for the current folder in finding the configuration, the manuals and their includes. */
  readonly folder?: string | undefined
  readonly formats?: readonly Format[] | undefined
  readonly theme?: string | undefined
  readonly include?: readonly string[] | undefined
  /** Each is `NAME` or `NAME VALUE`. */
  readonly define?: readonly string[] | undefined
  readonly undefine?: readonly string[] | undefined
  readonly strict?: boolean | undefined
  readonly force?: boolean | undefined
}

/** A manual and all that decides its output, as plain data. Paths are from the current folder. */
export interface Manual extends Found {
  readonly formats: readonly Format[]
  readonly theme: string
  readonly searchPath: readonly string[]
  /** The folders outside of which it may read nothing. */
  readonly allowed: readonly string[]
  readonly flags: readonly (readonly [string, string])[]
  readonly strict: boolean
  readonly force: boolean
  readonly fallbacks: boolean
  readonly messages: NonNullable<ManualConfig['messages']>
  readonly version: string | undefined
  readonly pdf: ManualConfig['pdf']
  readonly epub: ManualConfig['epub']
  readonly man: ManualConfig['man']
  /** For a manual in Markdown: all such manuals of the project, since its links may lead to them. */
  readonly markdownManuals?: readonly Pick<Found, 'path' | 'name'>[] | undefined
  /** What the project says of it, whatever the command line does. */
  readonly configured: {
    readonly isInSources: boolean
    readonly formats: readonly Format[]
    /** A digest of the settings that decide its text. */
    readonly digest: string
  }
}

export interface SettingSources {
  readonly flags: ManualFlags
  /** The configuration for all manuals, then that for this one. */
  readonly layers: readonly ManualConfig[]
  /** The folder to which the configuration's paths are relative. */
  readonly base: string
  /** The folders that are allowed whatever the configuration says. */
  readonly trusted: readonly string[]
  readonly safe: boolean
  readonly table?: FormatTable
  readonly isInSources: boolean
}

export function includeFolders({ flags, layers, base }: Pick<SettingSources, 'flags' | 'layers' | 'base'>): string[] {
  const configured = layers.toReversed().flatMap(({ include = [] }) => include.map((folder) => resolve(base, folder)))
  return [...(flags.include ?? []), ...configured].map(shortPath)
}

export function definedFlags({ flags, layers }: Pick<SettingSources, 'flags' | 'layers'>): Map<string, string> {
  let defined = parseFlags([], [])
  for (const { define = {}, undefine = [] } of layers)
    defined = parseFlags([], undefine, [...defined, ...Object.entries(define)])
  return parseFlags(flags.define ?? [], flags.undefine ?? [], defined)
}

/** Puts formats in the order of the table. */
function ordered(formats: readonly Format[], table: FormatTable): Format[] {
  const known = [...table.keys()]
  const unknown = formats.find((format) => !table.has(format))
  if (unknown === undefined) return known.filter((format) => formats.includes(format))
  throw new UsageError(`'${unknown}' is not a format`, didYouMean(unknown, known) ?? `choose from ${known.join(', ')}`)
}

/** The parts of a manual lie beside its file, and not beside a link to it. */
function folderBehindLink(path: string): string[] {
  const folder = dirname(realPath(path))
  return folder === realPath(dirname(path)) ? [] : [shortPath(folder)]
}

/** A stranger's configuration cannot name font folders, since they could be anywhere. */
function pdfSettings({ layers, base, safe }: SettingSources): ManualConfig['pdf'] {
  const folders = safe ? [] : layers.flatMap(({ pdf }) => pdf?.fontFolders ?? [])
  const fontFolders = folders.map((folder) => shortPath(resolve(base, folder)))
  return Object.assign({}, ...layers.map(({ pdf }) => pdf), { fontFolders })
}

export function configureManual(found: Found, sources: SettingSources): Manual {
  const { path } = found
  const { flags, layers, trusted, safe, isInSources, table = BUILT_IN_FORMATS } = sources
  const configured = <Key extends keyof ManualConfig>(key: Key): ManualConfig[Key] =>
    layers.findLast((layer) => layer[key] !== undefined)?.[key]
  const formats = configured('formats') ?? DEFAULT_FORMATS
  const own = { ...sources, flags: {} }
  const folders = includeFolders(sources)
  return {
    ...found,
    formats: ordered(flags.formats ?? formats, table),
    theme: flags.theme ?? configured('theme') ?? DEFAULT_THEME,
    searchPath: [...new Set([shortPath(dirname(path)), ...folders, flags.folder ?? '.', ...folderBehindLink(path)])],
    allowed: [...trusted, ...(safe ? (flags.include ?? []) : folders)].map(shortPath),
    flags: [...definedFlags(sources)],
    strict: flags.strict ?? configured('strict') ?? false,
    force: flags.force ?? configured('force') ?? false,
    fallbacks: configured('fallbacks') ?? true,
    messages: Object.assign({}, ...layers.map(({ messages }) => messages)),
    version: configured('version'),
    pdf: pdfSettings(sources),
    epub: configured('epub'),
    man: configured('man'),
    configured: {
      isInSources,
      formats,
      digest: digest([
        [...definedFlags(own)],
        includeFolders(own),
        configured('version'),
        configured('fallbacks'),
        safe,
      ]),
    },
  }
}

/** Tells a manual in Markdown of all such manuals among `all`. */
export function withMarkdownManuals(manual: Manual, all: readonly Found[]): Manual {
  if (!isMarkdownName(manual.path)) return manual
  const names = new Map(all.filter(({ path }) => isMarkdownName(path)).map(({ path, name }) => [path, name]))
  return { ...manual, markdownManuals: [...names].map(([path, name]) => ({ path, name })) }
}

/** The folder of OUT in which a backend's files for this manual go. */
export function outputFolder(
  { name }: Pick<Manual, 'name'>,
  format: Format,
  table: FormatTable = BUILT_IN_FORMATS,
): string {
  const row = table.get(format)
  return row?.main || row?.isFolder ? `${format}/${name}` : format
}

/** The file with which a reader starts, in that folder. */
export function mainFile(
  { name }: Pick<Manual, 'name'>,
  format: Format,
  table: FormatTable = BUILT_IN_FORMATS,
): string {
  const row = table.get(format)
  return row ? mainFileOf(row, name) : name
}

/** A message with the severity that the configuration gives its code, or none if that is `off`. */
export function withLevel(levels: Manual['messages'], diagnostic: Diagnostic): Diagnostic[] {
  const severity = levels[diagnostic.code] ?? diagnostic.severity
  return severity === 'off' ? [] : [{ ...diagnostic, severity }]
}
