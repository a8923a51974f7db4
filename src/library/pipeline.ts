/** The three steps from source to output. Nothing here needs Node. */
import type { Backend, Output } from '../backends/backend.ts'
import { plainContext } from '../backends/context.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Document } from '../document/document.ts'
import { manualName } from '../document/front-matter.ts'
import { loadDocument } from '../document/load.ts'
import { BUILT_IN_FORMATS, FORMAT_ROWS, type FormatRow, mainFileOf } from '../pipeline/formats/formats.ts'
import { fromUnist, type Source } from '../pipeline/plugins/from-unist.ts'
import { toUnist } from '../pipeline/plugins/to-unist.ts'
import { isRoot, type TexinfoRoot } from '../pipeline/plugins/tree.ts'
import { parseFlags } from '../pipeline/project/flags.ts'
import { VERSION } from '../pipeline/version.ts'
import { type Host, memoryHost } from '../syntax/host.ts'
import { LENIENT } from '../syntax/policy.ts'
import { BACKENDS, type RenderFormat } from './backends.ts'

export interface ParseOptions {
  /** The source's own path, for messages and for finding the files beside it. */
  readonly path?: string | undefined
  /** The format whose conditionals hold. The default is `html`. */
  readonly format?: RenderFormat | undefined
  /** Flags to set, as `@set` does. */
  readonly define?: Readonly<Record<string, string>> | undefined
  /** Keep comments in the tree, as `comment` elements. */
  readonly comments?: boolean | undefined
  /** More folders in which to look for included files and images. */
  readonly include?: readonly string[] | undefined
  /** The only files that may be read, by path. Without this, Node reads the disk. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | undefined
}

export interface Parsed {
  readonly tree: TexinfoRoot
  readonly diagnostics: readonly Diagnostic[]
}

export interface RenderOptions {
  /** The date for `@today`. The default is now. */
  readonly today?: Date | undefined
}

/** Opens the files in some folders. */
export type Opener = (folders: readonly string[]) => Host

const sources = new WeakMap<object, Source>()

function checkFormat(step: string, format: string): void {
  if (Object.hasOwn(BACKENDS, format)) return
  const advice = Object.hasOwn(FORMAT_ROWS, format) ? `; use build({ formats: ['${format}'] })` : ''
  throw new TypeError(`${step} knows ${Object.keys(BACKENDS).join(', ')}, but not '${format}'${advice}`)
}

function load(text: string | Uint8Array, options: ParseOptions, open?: Opener): Source & Pick<Parsed, 'diagnostics'> {
  const { path = 'manual.texi', format = 'html', define = {}, include = [], files } = options
  if (typeof text !== 'string' && !ArrayBuffer.isView(text)) throw new TypeError('the source must be a string or bytes')
  checkFormat('parse', format)
  const folder = /^(.*)[\\/]/.exec(path)?.[1] ?? '.'
  const searchPath = [...new Set([folder || '/', ...include, '.'])]
  // A string is decoded already. The mark keeps its `@documentencoding` from having it decoded again.
  const bytes = typeof text === 'string' ? new TextEncoder().encode(text.replace(/^\ufeff?/, '\ufeff')) : text
  const loadOptions = {
    host: open && !files ? open(searchPath) : memoryHost(files ?? {}),
    searchPath,
    formats: FORMAT_ROWS[format].conditions,
    flags: parseFlags([], [], Object.entries(define)),
    policy: LENIENT,
    keepsComments: options.comments ?? BUILT_IN_FORMATS.get(format)?.keepsComments,
  }
  const { stretches, diagnostics } = loadDocument(path, bytes, loadOptions)
  return { path, options: loadOptions, stretches, diagnostics }
}

/** `owner` can stand for the tree in `resolveWith`, should a plugin put another in its place. */
export function parseWith(text: string | Uint8Array, options: ParseOptions, open?: Opener, owner?: object): Parsed {
  const source = load(text, options, open)
  const tree = toUnist(source.stretches, typeof text === 'string' ? text : undefined)
  sources.set(tree, source)
  if (owner) sources.set(owner, source)
  return { tree, diagnostics: source.diagnostics }
}

export function resolveWith(tree: TexinfoRoot, owner: object): Document {
  if (!isRoot(tree)) throw new TypeError('expected the root of a Texinfo tree, as in parse(source).tree')
  return fromUnist(tree, sources.get(tree) ?? sources.get(owner) ?? load('', {}))
}

/** Works out what a tree means as it is now: its nodes, outline, references and indices. */
export const resolve = (tree: TexinfoRoot): Document => resolveWith(tree, tree)

function renderWith(backend: Backend, document: Document): Map<string, Output> {
  const context = plainContext(document)
  return new Map(backend.outputs(document).map((path) => [path, backend.render(path, context)]))
}

/** Makes all the files of a document, by path, in a format or with a backend of your own. */
export function render(
  document: Document,
  format: RenderFormat | Backend,
  options: RenderOptions = {},
): Map<string, Output> {
  if (!document?.units) throw new TypeError('expected a document, as resolve(tree) returns')
  if (typeof format !== 'string') return renderWith(format, document)
  checkFormat('render', format)
  const row: FormatRow = FORMAT_ROWS[format]
  const name = manualName(document)
  const backend = BACKENDS[format]({
    name,
    fileName: mainFileOf(row, name),
    today: options.today ?? new Date(),
    version: VERSION,
    safe: false,
    // Info is one file here, which names its images where they lie.
    copyImages: format !== 'info',
  })
  return renderWith(backend, row.paging ? { ...document, paging: row.paging } : document)
}
