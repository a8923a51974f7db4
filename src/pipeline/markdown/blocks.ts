import type { Element, ElementContent } from 'hast'
import { tag, text, textOf } from '../../backends/html/hast.ts'
import { ADMONITION_LABELS } from '../../document/admonitions.ts'
import { findFirst, isElement } from '../../site/elements.ts'
import { isHeading } from '../../site/headings.ts'
import { readAlert } from '../../site/root/markdown-alerts.ts'
import type { Conversion } from './conversion.ts'
import { isBlock, isList, offsetOf, wordsOf } from './elements.ts'
import { escapeArgument, escapeCode } from './generated-source.ts'
import { escapeMath, hasContent, writeAnchor, writeInlines } from './inlines.ts'
import { writeTable } from './tables.ts'

/** Markdown's headings have no numbers. Texinfo has four levels, so deeper headings share the last. */
const SECTION_COMMANDS = ['unnumbered', 'unnumberedsec', 'unnumberedsubsec', 'unnumberedsubsubsec']

/** Writes a command with some content as the rest of its line. */
function writeLine(conversion: Conversion, command: string, content: readonly ElementContent[], at: Element): void {
  const { out } = conversion
  out.endLine()
  out.write(`@${command}`, offsetOf(at))
  out.addSpace(' ')
  writeInlines(conversion, content, { onLine: true })
  out.endLine()
}

/** Splits a heading into its title, and the badges and logos that would clutter every list of contents. */
export function splitHeading({ children }: Element): { title: ElementContent[]; images: ElementContent[] } {
  const isImage = (node: ElementContent): boolean =>
    !wordsOf([node]) && findFirst([node], ({ tagName }) => tagName === 'img') !== undefined
  const images = children.filter(isImage).flatMap((image) => [image, text(' ')])
  const title = children.filter((child) => !isImage(child))
  return { title: wordsOf(title) ? title : [text(wordsOf(children, true))], images }
}

function writeHeading(conversion: Conversion, heading: Element): void {
  const { out, outline } = conversion
  const { title, images } = splitHeading(heading)
  const section = outline.sections.get(heading)
  if (section) {
    out.line(`@node ${escapeArgument(section.node)}`, offsetOf(heading))
    const command = SECTION_COMMANDS[Math.min(section.level, SECTION_COMMANDS.length) - 1] ?? ''
    writeLine(conversion, command, wordsOf(title) ? title : [text(section.node)], heading)
  } else if (heading !== outline.title) {
    writeAnchor(conversion, heading)
    if (wordsOf(title)) writeLine(conversion, 'subheading', title, heading)
  }
  out.blankLine()
  writeInlines(conversion, images)
}

function writeCode({ out }: Conversion, pre: Element): void {
  const classes = findFirst(pre.children, ({ tagName }) => tagName === 'code')?.properties.className
  const language =
    /language-([\w+#.-]+)/.exec(String(classes))?.[1] ?? /^\w+$/.exec(String(pre.properties.lang ?? ''))?.[0]
  const code = textOf(pre.children).replace(/\n$/, '')
  const name = language === 'math' ? 'displaymath' : 'example'
  out.line(name === 'example' && language ? `@example ${language}` : `@${name}`, offsetOf(pre))
  if (code) out.line(name === 'example' ? escapeCode(code) : escapeMath(code), offsetOf(pre))
  out.line(`@end ${name}`)
}

/** GitHub's alerts, such as `> [!NOTE]`, become the label of the quotation. */
function writeQuotation(conversion: Conversion, quote: Element): void {
  const alert = readAlert(quote)
  conversion.out.line(alert ? `@quotation ${ADMONITION_LABELS[alert.kind]}` : '@quotation', offsetOf(quote))
  writeBlocks(conversion, alert?.content ?? quote.children)
  conversion.out.line('@end quotation')
}

function writeList(conversion: Conversion, list: Element): void {
  const { out } = conversion
  const items = list.children.filter((child) => isElement(child) || hasContent([child]))
  const isLoose = items.some(
    (item) => isElement(item) && item.children.filter(isElement).some(({ tagName }) => tagName === 'p'),
  )
  const name = list.tagName === 'ol' ? 'enumerate' : 'itemize'
  const start = /^\d+$/.test(String(list.properties.start)) ? ` ${list.properties.start}` : ''
  out.line(name === 'itemize' ? '@itemize @bullet' : `@enumerate${start}`, offsetOf(list))
  for (const [position, item] of items.entries()) {
    if (isLoose && position > 0) out.blankLine()
    // Hand-written HTML often puts a nested list between the items.
    if (position === 0 || !isList(item)) out.line('@item', offsetOf(item))
    writeBlocks(conversion, [item])
  }
  out.line(`@end ${name}`)
}

function writeDefinitionList(conversion: Conversion, list: Element): void {
  const { out } = conversion
  const parts = list.children.flatMap((child) => (isElement(child) && child.tagName === 'div' ? child.children : child))
  const isTerm = (node: ElementContent): node is Element =>
    isElement(node) && node.tagName === 'dt' && hasContent(node.children)
  if (!parts.some(isTerm)) return writeBlocks(conversion, parts)
  out.line('@table @asis', offsetOf(list))
  let followsTerm = false
  for (const part of parts.filter((each) => isElement(each) || hasContent([each]))) {
    if (isTerm(part)) writeLine(conversion, followsTerm ? 'itemx' : 'item', part.children, part)
    else {
      writeBlocks(conversion, [part])
      out.blankLine()
    }
    followsTerm = isTerm(part)
  }
  out.line('@end table')
}

function writeBlock(conversion: Conversion, block: Element): void {
  const { tagName, children } = block
  if (isHeading(block)) return writeHeading(conversion, block)
  if (tagName === 'ul' || tagName === 'ol') return writeList(conversion, block)
  if (tagName === 'pre') return writeCode(conversion, block)
  if (tagName === 'blockquote') return writeQuotation(conversion, block)
  if (tagName === 'table') return writeTable(conversion, block)
  if (tagName === 'dl') return writeDefinitionList(conversion, block)
  if (tagName === 'hr') return conversion.out.line('@center * * *', offsetOf(block))
  // A manual cannot fold `<details>`, so its summary becomes a bold line.
  if (tagName === 'summary' && !children.some(isElement)) return writeInlines(conversion, [tag('strong', {}, children)])
  writeAnchor(conversion, block)
  writeBlocks(conversion, children)
}

/** Writes blocks with empty lines between them. Text between two blocks is a paragraph. */
export function writeBlocks(conversion: Conversion, nodes: readonly ElementContent[]): void {
  const { out, outline } = conversion
  const parts: (Element | ElementContent[])[] = []
  for (const node of nodes) {
    const last = parts.at(-1)
    if (node.type === 'comment' || (node.type === 'element' && node.properties.dataFootnote !== undefined)) continue
    if (node.type === 'element' && isBlock(node)) parts.push(node)
    else if (Array.isArray(last)) last.push(node)
    else if (node.type !== 'text' || node.value.trim()) parts.push([node])
  }
  for (const [position, part] of parts.entries()) {
    const [previous, next] = [parts[position - 1], parts[position + 1]]
    if (Array.isArray(part)) {
      if (previous) out.blankLine()
      writeInlines(conversion, part)
      continue
    }
    // A rule adds nothing at the end of a node.
    if (part.tagName === 'hr' && (!next || (!Array.isArray(next) && outline.sections.has(next)))) continue
    // A list inside an item of a tight list follows at once.
    if (previous && !(Array.isArray(previous) && isList(part))) out.blankLine()
    writeBlock(conversion, part)
  }
}
