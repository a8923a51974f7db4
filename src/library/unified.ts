import type { ElementContent, Root as HtmlRoot } from 'hast'
import type { Root as MarkdownRoot } from 'mdast'
import type { Plugin, Processor } from 'unified'
import type { VFile } from 'vfile'
import { plainContext } from '../backends/context.ts'
import { ContentState } from '../backends/derived/content.ts'
import { withHandlers } from '../backends/derived/replace.ts'
import { renderBody } from '../backends/html/body.ts'
import { pageFacts } from '../backends/html/page-facts.ts'
import { CONTENT } from '../backends/markdown/content.ts'
import { toMdast } from '../backends/markdown/to-mdast.ts'
import { contentWriter, pagesOf } from '../backends/toolkit.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { Document } from '../document/document.ts'
import { exampleLanguages } from '../pipeline/formats/code.ts'
import { CodeAndMath } from '../pipeline/plugins/pages/code-and-math.ts'
import { dataWithoutOrigin, withOrigins } from '../pipeline/plugins/pages/origins.ts'
import { isRoot, type TexinfoRoot } from '../pipeline/plugins/tree.ts'
import type { RenderFormat } from './backends.ts'
import { type Opener, type ParseOptions, parseWith, type RenderOptions, render, resolveWith } from './pipeline.ts'

declare module 'unified' {
  interface Data {
    /** Set by a compiler, so that the parser takes the conditionals of its format. */
    texinfoFormat?: RenderFormat | undefined
  }
}

export type TexinfoParse = Plugin<[Omit<ParseOptions, 'path'>?], string, TexinfoRoot>

function addMessage(file: VFile, { severity, code, message, file: path, range, hint }: Diagnostic): void {
  const place = range && {
    start: { line: range.line, column: range.column },
    end: { line: range.line, column: range.column + range.length },
  }
  const added = file.message(message, { place, ruleId: code, source: 'texi' })
  added.fatal = severity === 'note' ? undefined : severity === 'error'
  added.note = hint
  added.file = path
}

export function parserPlugin(open?: Opener): TexinfoParse {
  return function texinfoParse(this: Processor, options = {}) {
    this.parser = (text, file) => {
      const format = options.format ?? this.data('texinfoFormat')
      // Bytes that are not UTF-8 are decoded by the manual's own `@documentencoding`.
      const source = text.includes('\ufffd') ? file.value : text
      const { tree, diagnostics } = parseWith(source, { ...options, format, path: file.path }, open, file)
      for (const diagnostic of diagnostics) addMessage(file, diagnostic)
      return tree
    }
  }
}

const pageNames = (document: Document): string[] => pagesOf(document).map(({ name }) => name)

function withoutOrigins({ data, ...node }: ElementContent): ElementContent {
  if (node.type !== 'element') return node
  return { ...node, ...dataWithoutOrigin(data), children: node.children.map(withoutOrigins) }
}

/** Turns the tree into hast: the whole manual as one fragment. `@html` becomes `raw` nodes. */
export const texinfoRehype: Plugin<[RenderOptions?], TexinfoRoot, HtmlRoot> =
  (options = {}) =>
  (tree, file) => {
    const document = resolveWith(tree, file)
    const parts = pageNames(document).flatMap((page) => pageFacts(document, page)?.parts ?? [])
    const handlers = withHandlers({}, withOrigins())
    const state = new ContentState(plainContext(document), { today: options.today ?? new Date() }, handlers)
    return { type: 'root', children: new CodeAndMath().markUp(renderBody(state, parts)).map(withoutOrigins) }
  }

/** Turns the tree into mdast, with the tables and footnotes of GFM. */
export const texinfoRemark: Plugin<[RenderOptions?], TexinfoRoot, MarkdownRoot> =
  (options = {}) =>
  (tree, file) => {
    const document = resolveWith(tree, file)
    const writer = contentWriter(plainContext(document), { today: options.today ?? new Date() }, CONTENT)
    return toMdast(writer.pages(pageNames(document)), exampleLanguages({}))
  }

function compilerPlugin(format: 'info' | 'text' | 'texinfo'): Plugin<[RenderOptions?], TexinfoRoot, string> {
  return function (this: Processor, options = {}) {
    this.data('texinfoFormat', format)
    this.compiler = (tree, file) => {
      if (!isRoot(tree)) throw new TypeError(`expected the root of a Texinfo tree, but found ${tree.type}`)
      const [output = ''] = render(resolveWith(tree, file), format, options).values()
      return typeof output === 'string' ? output : new TextDecoder().decode(output)
    }
  }
}

/** Compiles the tree to one Info file. */
export const texinfoInfo = compilerPlugin('info')

/** Compiles the tree to plain text. */
export const texinfoText = compilerPlugin('text')

/** Compiles the tree to Texinfo. */
export const texinfoStringify = compilerPlugin('texinfo')
