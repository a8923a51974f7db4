/** The table of formats, which serves `texi build`, `texi makeinfo` and the library. Nothing here needs Node. */
import type { Backend, BackendSetup, CommonOptions } from '../../backends/backend.ts'
import type { Handlers } from '../../backends/derived/content.ts'
import type { ManOptions } from '../../backends/man/man.ts'
import type { Paging } from '../../document/document.ts'
import type { SiteManual, SiteTheme } from '../../site/site-theme.ts'
import type { EpubSettings, PdfSettings } from './book-settings.ts'

/** The name of a format: a built-in one, or one of the configuration's `backends`. */
export type Format = string

export interface BackendOptions extends CommonOptions, BackendSetup {
  /** What the configuration says of the manual's man pages. */
  readonly man?: ManOptions['man']
  /** The version of texi. */
  readonly version: string
  /** The sources are a stranger's. Their tree has been through `makeSafe`, so only a format that runs code cares. */
  readonly safe: boolean
  /** The language of the examples that name none. */
  readonly codeLanguage?: string | undefined
  readonly pdf?: PdfSettings | undefined
  readonly epub?: EpubSettings | undefined
  /** How the configuration's plugins reach the backends that can run them. */
  readonly wrapHandlers?: ((handlers: Handlers) => Handlers) | undefined
}

/** Only a build has a `site`. */
export type BackendFactory = (options: BackendOptions, site?: { theme: SiteTheme; manual: SiteManual }) => Backend

export interface FormatRow {
  /** With `main`, a manual is the folder `OUT/FORMAT/NAME/`. Otherwise it is `OUT/FORMAT/NAME.EXTENSION`. */
  readonly main?: string | undefined
  readonly extension?: string | undefined
  /** A manual is that folder even without `main`. */
  readonly isFolder?: boolean
  /** The file of such a folder that the site offers as `NAME.EXTENSION`. */
  readonly download?: string | undefined
  /** The default is the theme's. */
  readonly paging?: Paging
  /** Its files record when they were made, whether or not the manual has `@today`. */
  readonly holdsTime?: boolean
  load(): Promise<BackendFactory>
}

export interface BuiltInRow extends FormatRow {
  /** The conditionals that hold, such as `html` for `@ifhtml`. */
  readonly conditions: readonly string[]
  /** Its backend asks for comments, which `texi makeinfo` and the library must know before they load it. */
  readonly keepsComments?: boolean
  /** The flag of `texi makeinfo` that asks for it. */
  readonly makeinfoFlag?: string
}

export type FormatTable = ReadonlyMap<Format, FormatRow>

/** The library cannot wait for `load`, so the compiler makes you name each new row in `library/backends.ts` too. */
export const FORMAT_ROWS = {
  html: {
    main: 'index.html',
    conditions: ['html'],
    makeinfoFlag: 'html',
    load: async () => (await import('./html.ts')).html,
  },
  info: {
    extension: 'info',
    conditions: ['info'],
    makeinfoFlag: 'info',
    load: async () => (await import('../../backends/info/info.ts')).infoBackend,
  },
  text: {
    extension: 'txt',
    // For historical reasons, `@ifinfo` holds in plain text too.
    conditions: ['plaintext', 'info'],
    makeinfoFlag: 'plaintext',
    load: async () => (await import('../../backends/text/text.ts')).textBackend,
  },
  markdown: {
    main: 'index.md',
    extension: 'md',
    download: 'llms-full.txt',
    conditions: ['html'],
    paging: { caseSafe: true },
    load: async () => (await import('./markdown.ts')).markdown,
  },
  docbook: {
    extension: 'xml',
    conditions: ['docbook'],
    keepsComments: true,
    makeinfoFlag: 'docbook',
    load: async () => (await import('../../backends/docbook/docbook.ts')).docbookBackend,
  },
  xml: {
    extension: 'xml',
    conditions: ['xml'],
    makeinfoFlag: 'xml',
    load: async () => (await import('../../backends/xml/xml.ts')).xmlBackend,
  },
  epub: {
    extension: 'epub',
    conditions: ['html'],
    makeinfoFlag: 'epub3',
    holdsTime: true,
    load: async () => (await import('./epub.ts')).epub,
  },
  pdf: {
    extension: 'pdf',
    conditions: [],
    holdsTime: true,
    load: async () => (await import('./pdf.ts')).loadPdf(),
  },
  latex: {
    extension: 'tex',
    isFolder: true,
    conditions: ['latex'],
    makeinfoFlag: 'latex',
    load: async () => (await import('../../backends/latex/latex.ts')).latexBackend,
  },
  man: {
    isFolder: true,
    conditions: ['man', 'plaintext', 'info'],
    holdsTime: true,
    load: async () => (await import('../../backends/man/man.ts')).manBackend,
  },
  texinfo: {
    extension: 'texi',
    isFolder: true,
    conditions: ['info'],
    load: async () => (await import('../../backends/texinfo/texinfo.ts')).texinfoBackend,
  },
} satisfies Record<Format, BuiltInRow>

export type BuiltInFormat = keyof typeof FORMAT_ROWS

export const BUILT_IN_FORMATS: ReadonlyMap<Format, BuiltInRow> = new Map(Object.entries(FORMAT_ROWS))
export const FORMATS: readonly Format[] = [...BUILT_IN_FORMATS.keys()]
export const DEFAULT_FORMATS: readonly Format[] = ['html', 'info', 'text']

/** The file with which a reader starts, in the manual's output folder. It is empty where no file comes first. */
export const mainFileOf = (row: FormatRow, name: string): string =>
  row.main ?? (row.extension ? `${name}.${row.extension}` : '')

/** Loads the code of some formats, and of the default ones, in which any manual can be previewed and checked. */
export async function loadFormats(table: FormatTable, wanted: readonly Format[]): Promise<Map<Format, BackendFactory>> {
  const rows = [...table].filter(([format]) => DEFAULT_FORMATS.includes(format) || wanted.includes(format))
  return new Map(await Promise.all(rows.map(async ([format, row]) => [format, await row.load()] as const)))
}
