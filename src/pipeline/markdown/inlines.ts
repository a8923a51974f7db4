import type { Element, ElementContent } from 'hast'
import { findFirst, hasClass, isElement } from '../../site/elements.ts'
import { writeBlocks } from './blocks.ts'
import { type Conversion, report } from './conversion.ts'
import { isBlock, isUnsupported, offsetOf, wordsOf } from './elements.ts'
import { escapeArgument, escapeCode, withoutLigatures } from './generated-source.ts'
import { writeEmbedded, writeImage, writeLink } from './links.ts'

export interface InlineContext {
  /** The text is on a command's line, which a line end would end. */
  readonly onLine?: boolean
  /** The text is a link's label, which a comma would end. */
  readonly inLink?: boolean
  readonly inCode?: boolean
}

const PROSE_STYLES = new Map(
  Object.entries({
    em: 'emph',
    i: 'i',
    strong: 'strong',
    b: 'b',
    sub: 'sub',
    sup: 'sup',
    cite: 'cite',
    dfn: 'dfn',
    var: 'var',
  }),
)
const CODE_STYLES = new Map(Object.entries({ code: 'code', tt: 'code', samp: 'samp', kbd: 'kbd' }))

/** Whether writing some content gives anything. */
export const hasContent = (nodes: readonly ElementContent[]): boolean =>
  wordsOf(nodes) !== '' ||
  findFirst(nodes, ({ properties }) => properties.src !== undefined || properties.dataFootnoteCall !== undefined) !==
    undefined

/** Writes some text of `node`, and maps each word to its place in the Markdown. */
export function writeWords(
  { out, markdown }: Conversion,
  text: string,
  node: ElementContent,
  context: InlineContext,
): void {
  const start = offsetOf(node)
  const typed = start === undefined ? '' : markdown.slice(start, node.position?.end.offset)
  let searchFrom = 0
  for (const [piece] of text.matchAll(/[ \t\n]+|[^ \t\n]+/g)) {
    if (/^[ \t\n]/.test(piece)) {
      out.addSpace(piece.includes('\n') && !context.onLine ? '\n' : ' ')
      continue
    }
    const found = typed.indexOf(piece, searchFrom)
    if (found >= 0) searchFrom = found + piece.length
    const escaped = (context.inLink ? escapeArgument : escapeCode)(piece)
    // The next word could make a `#line` directive of it.
    const source = /^#(line)?$/.test(escaped) ? `@hashchar{}${escaped.slice(1)}` : escaped
    out.write(context.inCode ? source : withoutLigatures(source), found >= 0 ? (start ?? 0) + found : undefined)
  }
}

/** TeX as the argument of `@math`, in which only braces that pair up may go without an `@`. */
export function escapeMath(tex: string): string {
  // TeX's own braces lose their `@` again, but not one that follows a backslash.
  const escaped = escapeCode(tex).replace(/\\@?.|@hashchar\{\}|@(.)/gs, (whole, next) =>
    next === '{' || next === '}' ? next : whole,
  )
  let depth = 0
  for (const [piece] of escaped.matchAll(/@.|[{}]/gs)) {
    if (piece === '{') depth++
    else if (piece === '}' && --depth < 0) break
  }
  return depth === 0 ? escaped : escapeCode(tex)
}

export function writeRawHtml({ out }: Conversion, html: string): void {
  out.write(`@inlineraw{html,${escapeCode(html.replace(/\s+/g, ' '))}}`)
}

function writeStyle(conversion: Conversion, name: string, element: Element, context: InlineContext): void {
  if (!hasContent(element.children)) return writeInlines(conversion, element.children, context)
  // Info marks `@strong` with asterisks, and its readers take `*Note ` for a reference.
  const command = name === 'strong' && /^note\s/i.test(wordsOf(element.children)) ? 'b' : name
  conversion.out.write(`@${command}{`, offsetOf(element))
  writeInlines(conversion, element.children, context)
  conversion.out.closeBrace()
}

/** Texinfo cannot strike text out, so outside HTML it keeps Markdown's marks. */
function writeDeleted(conversion: Conversion, { children }: Element, context: InlineContext): void {
  const mark = (html: string): void =>
    conversion.keepsHtml && !context.onLine ? writeRawHtml(conversion, html) : conversion.out.write('~~')
  mark('<del>')
  writeInlines(conversion, children, context)
  mark('</del>')
}

function writeFootnote(conversion: Conversion, call: Element, context: InlineContext): void {
  const { out, footnotes, openFootnotes } = conversion
  const footnote = footnotes.get(String(call.properties.dataFootnoteCall))
  if (!footnote || openFootnotes.has(footnote)) return
  // Where Texinfo allows no footnote, its text goes in parentheses.
  const isAllowed = openFootnotes.size === 0 && !context.inLink && !context.onLine
  openFootnotes.add(footnote)
  if (isAllowed) {
    out.write('@footnote{', offsetOf(call))
    writeBlocks(conversion, footnote.children)
    out.closeBrace()
  } else writeWords(conversion, ` (${wordsOf(footnote.children)})`, footnote, context)
  openFootnotes.delete(footnote)
}

export function writeAnchor({ out, outline }: Conversion, element: Element): void {
  const name = outline.anchors.get(element)
  if (name) out.write(`@anchor{${escapeArgument(name)}}`, offsetOf(element))
}

function writeElement(conversion: Conversion, element: Element, context: InlineContext): void {
  const { out } = conversion
  const { tagName, properties, children } = element
  writeAnchor(conversion, element)
  if (isUnsupported(element))
    return report(conversion, element, 'unsupported-markup', `a manual cannot hold <${tagName}>, so it is left out`)
  if (properties.dataFootnoteCall !== undefined) return writeFootnote(conversion, element, context)
  if (hasClass(element, 'language-math')) return out.write(`@math{${escapeMath(wordsOf(children))}}`, offsetOf(element))
  const prose = PROSE_STYLES.get(tagName)
  if (prose) return writeStyle(conversion, prose, element, context)
  const code = CODE_STYLES.get(tagName)
  if (code) return writeStyle(conversion, code, element, { ...context, inCode: true })
  if (tagName === 'a' && properties.href !== undefined && !context.inLink)
    return writeLink(conversion, element, context)
  if (tagName === 'img') return writeImage(conversion, element, context)
  if (properties.src) return writeEmbedded(conversion, element, String(properties.src), context)
  if (/^(del|s|strike)$/.test(tagName)) return writeDeleted(conversion, element, context)
  if (tagName === 'input' && properties.type === 'checkbox') return out.write(properties.checked ? '[x]' : '[@tie{}]')
  if (tagName === 'br') {
    if (!context.onLine && !context.inLink && !out.atLineStart) out.write('@*')
    return out.addSpace(context.onLine ? ' ' : '\n')
  }
  if (isBlock(element)) out.addSpace(' ')
  writeInlines(conversion, children, context)
}

export function writeInlines(
  conversion: Conversion,
  nodes: readonly ElementContent[],
  context: InlineContext = {},
): void {
  for (const node of nodes) {
    if (node.type === 'text') writeWords(conversion, node.value, node, context)
    else if (isElement(node)) writeElement(conversion, node, context)
  }
}
