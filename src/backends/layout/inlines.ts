import type { Document } from '../../document/document.ts'
import { asciiPunctuation, unicodePunctuation } from '../../document/punctuation.ts'
import { withSetting } from '../../document/units.ts'
import { around } from '../../document/words.ts'
import { type GlyphName, isLetterGlyph } from '../../syntax/glyphs.ts'
import { collapseSpaces, plainText } from '../../syntax/plain-text.ts'
import type { Blocks, IndexEntry, Inline, InlineOf, Inlines, Name } from '../../syntax/tree.ts'
import { Filler } from './filler.ts'
import { accentText, canShow, glyphText } from './glyphs.ts'
import { drawTitleFont } from './headings.ts'
import { asCode, type Face, type Layout, NAME, PROSE } from './layout.ts'
import { drawLink, keepFollowable, referenceParts } from './references.ts'
import { drawStyled, marksOf } from './styles.ts'
import type { Writer } from './writer.ts'

type Handlers = {
  [Type in Inline['type']]: (layout: Layout, element: InlineOf<Type>, next: Inline | undefined) => void
}

export function drawInFace(layout: Layout, face: Face, elements: Inlines): void {
  const outer = layout.face
  layout.face = face
  drawInlines(layout, elements)
  layout.face = outer
}

/** Draws as code: no quotes or dashes are changed, and no period ends a sentence. */
export function drawCode(layout: Layout, elements: Inlines, face = asCode(layout.face)): void {
  const { writer } = layout
  const { literalPunctuation } = writer
  writer.literalPunctuation = true
  drawInFace(layout, face, elements)
  writer.literalPunctuation = literalPunctuation
}

export function drawWith(layout: Layout, writer: Writer, elements: Inlines): void {
  layout.writer = writer
  drawInlines(layout, elements)
}

/** Draws the text of a command's line. A space before a last command that shows nothing stays. */
export function drawLine(layout: Layout, indent: number, elements: Inlines): void {
  const writer = layout.lineWriter(indent)
  layout.writer = writer
  drawInFace(layout, PROSE, elements)
  writer.writePendingSpaces()
}

// Quotes, dashes, white space that is not one space between words, and all that is not ASCII.
const NEEDS_LAYOUT = /[^ -~]|[`']|--|^ | $| {2}/

/** Some elements as one line of text. */
export function lineText(layout: Layout, elements: Inlines, face = layout.face): string {
  const only = elements.length === 1 ? elements[0] : undefined
  if (only?.type === 'text' && !face.upperCase) {
    if (face.code) return collapseSpaces(only.value)
    if (!NEEDS_LAYOUT.test(only.value)) return only.value
  }
  return drawnLine(layout, elements, face)
}

function drawnLine(layout: Layout, elements: Inlines, face: Face): string {
  const draw = (): void => {
    const writer = layout.lineWriter(0)
    layout.writer = writer
    writer.literalPunctuation = face.code
    drawInFace(layout, face, elements)
    writer.writePendingSpaces()
  }
  return layout.repeated(() => layout.aside(draw)).toString()
}

/** A node's name as Info writes it. */
export function nameText(layout: Layout, { manual, children, key }: Name): string {
  const name = key === 'Top' && !manual ? key : lineText(layout, children, NAME).replaceAll('\n', ' ')
  return manual ? `(${lineText(layout, manual, NAME)})${name}` : name
}

/** An empty line, which only math and raw text can hold, breaks the line. */
function drawAcrossEmptyLines(writer: Writer, value: string): void {
  for (const [position, piece] of value.split('\n\n').entries()) {
    if (position > 0) {
      writer.breakLine()
      writer.glue(' ')
    }
    writer.text(piece)
  }
}

function drawText({ writer, face, dialect }: Layout, value: string): void {
  if (face.code && writer instanceof Filler && value.includes('\n\n')) return drawAcrossEmptyLines(writer, value)
  const typed = face.code ? value : dialect.options.curlyQuotes ? unicodePunctuation(value) : asciiPunctuation(value)
  if (!face.upperCase) return writer.text(typed)
  const capitals = typed.toUpperCase()
  writer.text(capitals, capitals.length === typed.length ? typed : capitals)
}

const ENDS_SENTENCE: ReadonlySet<GlyphName> = new Set(['enddots', 'questiondown', 'exclamdown'])

const isIndexed = (document: Document, entry: IndexEntry): boolean => document.indexEntries.has(entry)

export function markEntry(layout: Layout, entry: IndexEntry | undefined, line = layout.sheet.lines): void {
  if (entry && !layout.repeating && layout.context.ask(isIndexed, entry)) layout.sheet.mark(entry, line)
}

export function markAnchor(layout: Layout, name: Name): void {
  if (!layout.repeating) layout.sheet.mark(lineText(layout, name.children, NAME))
}

/** The text of a raw block, which goes to the output as it is. */
export function rawText(blocks: Blocks): string {
  return blocks.map((block) => (block.type === 'preformatted' ? plainText(block.children) : '')).join('')
}

const HANDLERS: Handlers = {
  text: (layout, { value }) => drawText(layout, value),

  style(layout, element) {
    const [before, after] = marksOf(layout, element.name)
    if (before) layout.writer.glue(before, before.length)
    drawStyled(layout, element)
    if (after) layout.writer.glue(after, after.length)
  },

  glyph(layout, { name }) {
    const { writer } = layout
    const text = glyphText(layout, name)
    if (name === 'today' || isLetterGlyph(name)) return drawText(layout, text)
    writer.glue(name === 'error' && layout.face.upperCase ? text.toUpperCase() : text)
    if (ENDS_SENTENCE.has(name)) return writer.setSentenceEnd(true)
    if (!/^["')\] ]+$/.test(text)) writer.setSentenceEnd(false)
    writer.allowSentenceEnd()
  },

  accent(layout, element) {
    const typed = accentText(layout, element)
    if (layout.face.upperCase) layout.writer.text(typed.replace('ȷ', 'j').toUpperCase(), typed)
    else layout.writer.text(typed)
    if (/[.?!]/.test(typed)) layout.writer.setSentenceEnd(false)
  },

  control({ writer }, { name }) {
    if (name === ':') writer.setSentenceEnd(false)
    else if (' .?!'.includes(name)) {
      writer.glue(name)
      writer.setSentenceEnd(name !== ' ')
      writer.allowSentenceEnd()
    }
  },

  break: ({ writer, face, inReference }) => (face === NAME && !inReference ? writer.text(' ') : writer.breakLine()),

  unicode(layout, { value }) {
    const digits = (value.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
    layout.writer.text(canShow(layout, value) ? value : `U+${digits}`)
  },

  verb({ writer }, { value }) {
    for (const [position, line] of value.split('\n').entries()) {
      if (position > 0) writer.breakLine()
      writer.glue(line)
    }
    writer.allowSentenceEnd()
  },

  enclosure(layout, { before, after, children }) {
    layout.writer.glue(before)
    drawInlines(layout, children)
    layout.writer.glue(after)
  },

  reference(layout, element, next) {
    const { inReference } = layout
    const parts = referenceParts(layout, element)
    layout.inReference = true
    // Drawing a name takes a trial run, so references nested deep in each other would double the work at each level.
    if (inReference) drawCode(layout, parts.node, NAME)
    else if (element.name === 'link') drawLink(layout, element)
    else layout.dialect.reference(layout, element, parts, next)
    layout.inReference = inReference
  },

  url(layout, { name, address, label, replacement }) {
    const code = { ...layout.face, code: true, upperCase: false }
    if (replacement.length > 0) return drawInFace(layout, { ...layout.face, upperCase: false }, replacement)
    if (address.length === 0) return drawInlines(layout, label)
    const parenthesized = label.length > 0 && name !== 'email'
    drawInlines(layout, label)
    layout.writer.text(`${label.length > 0 ? ' ' : ''}${parenthesized ? '(' : '<'}`)
    drawCode(layout, address, code)
    layout.writer.allowSentenceEnd()
    layout.writer.text(parenthesized ? ')' : '>')
  },

  abbreviation(layout, { name, children, meaning }) {
    if (name === 'abbr') drawCode(layout, children, layout.face)
    else drawInlines(layout, children)
    layout.writer.allowSentenceEnd()
    if (meaning.length === 0) return
    layout.writer.text(' (')
    drawInlines(layout, meaning)
    layout.writer.text(')')
  },

  footnote(layout, element) {
    if (layout.repeating) return
    const number = ++layout.footnoteCount
    layout.footnotes.push({ element, number })
    layout.writer.glue(`(${layout.dialect.options.footnoteMark ?? number})`)
    if (layout.settings.footnotestyle !== 'separate' || !layout.nodeName) return
    const [before, after] = layout.dialect.isInfo ? ['*note ', '::'] : around(layout.language, 'see {}')
    const see = layout.face.upperCase && !layout.dialect.isInfo ? before.toUpperCase() : before
    layout.writer.text(' (')
    keepFollowable(layout, () => layout.writer.text(`${see}${layout.nodeName}-Footnote-${number}${after}`))
    layout.writer.text(')')
  },

  inlineRaw: (layout, { children }) => drawCode(layout, children, { ...asCode(layout.face), upperCase: false }),
  raw: (layout, { children }) => layout.writer.text(rawText(children)),
  image: (layout, element) => layout.dialect.image(layout, element, false),

  anchor(layout, { name }) {
    layout.writer.settle()
    markAnchor(layout, name)
  },

  indexEntry: (layout, element) => markEntry(layout, element),

  setting(layout, element) {
    layout.settings = withSetting(layout.settings, element)
  },

  titleFont: (layout, { children }) => drawTitleFont(layout, children),
  metadata() {},
  comment() {},
  directive() {},
  skipped() {},
}

function drawInline<Type extends Inline['type']>(
  layout: Layout,
  element: InlineOf<Type> & { type: Type },
  next: Inline | undefined,
): void {
  const handler: Handlers[Type] = HANDLERS[element.type]
  handler(layout, element, next)
}

export function drawInlines(layout: Layout, elements: Inlines): void {
  for (let position = 0; position < elements.length; position++) {
    const element = elements[position]
    if (element?.type === 'text') drawText(layout, element.value)
    else if (element) drawInline(layout, element, position + 1 < elements.length ? elements[position + 1] : undefined)
  }
}
