import type { Backend, BackendSetup, CommonOptions } from '../../backends/backend.ts'
import type { Handlers } from '../../backends/derived/content.ts'
import type { Paging } from '../../document/document.ts'
import type { SiteManual, SiteTheme } from '../../site/site-theme.ts'

export { FORMAT_CONDITIONS, parseFlags } from '../project/flags.ts'

/** The name of a format: a built-in one, or one of the configuration's `backends`. */
export type Format = string

export interface BackendOptions extends CommonOptions, BackendSetup {
  /** The version of texi. */
  readonly version: string
  /** The sources are a stranger's. */
  readonly safe: boolean
  /** How the configuration's plugins reach the backends that can run them. */
  readonly wrapHandlers?: ((handlers: Handlers) => Handlers) | undefined
}

export type BackendFactory = (options: BackendOptions, site: { theme: SiteTheme; manual: SiteManual }) => Backend

export interface FormatRow {
  /** With `main`, a manual is the folder `OUT/FORMAT/NAME/`. Otherwise it is `OUT/FORMAT/NAME.EXTENSION`. */
  readonly main?: string | undefined
  readonly extension?: string | undefined
  /** The file of such a folder that the site offers as `NAME.EXTENSION`. */
  readonly download?: string | undefined
  /** The default is the theme's. */
  readonly paging?: Paging
  /** Its files record when they were made, whether or not the manual has `@today`. */
  readonly holdsTime?: boolean
  load(): Promise<BackendFactory>
}

export type FormatTable = ReadonlyMap<Format, FormatRow>

const ROWS: Record<Format, FormatRow> = {
  html: {
    main: 'index.html',
    load: async () => (options, site) => site.theme.backend(site.manual, options),
  },
  info: { extension: 'info', load: async () => (await import('../../backends/info/info.ts')).infoBackend },
  text: { extension: 'txt', load: async () => (await import('../../backends/text/text.ts')).textBackend },
  markdown: {
    main: 'index.md',
    extension: 'md',
    download: 'llms-full.txt',
    paging: { caseSafe: true },
    load: async () => (await import('./markdown.ts')).markdown,
  },
  docbook: { extension: 'xml', load: async () => (await import('../../backends/docbook/docbook.ts')).docbookBackend },
  xml: { extension: 'xml', load: async () => (await import('../../backends/xml/xml.ts')).xmlBackend },
  epub: { extension: 'epub', holdsTime: true, load: async () => (await import('./epub.ts')).epub },
  pdf: { extension: 'pdf', holdsTime: true, load: async () => (await import('./pdf.ts')).loadPdf() },
}

export const BUILT_IN_FORMATS: FormatTable = new Map(Object.entries(ROWS))
export const FORMATS: readonly Format[] = [...BUILT_IN_FORMATS.keys()]
export const DEFAULT_FORMATS: readonly Format[] = ['html', 'info', 'text']

/** Loads the code of some formats, and of the default ones, in which any manual can be previewed and checked. */
export async function loadFormats(table: FormatTable, wanted: readonly Format[]): Promise<Map<Format, BackendFactory>> {
  const rows = [...table].filter(([format]) => DEFAULT_FORMATS.includes(format) || wanted.includes(format))
  return new Map(await Promise.all(rows.map(async ([format, row]) => [format, await row.load()] as const)))
}
