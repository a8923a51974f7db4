import { commands, type IndexEntry, type Inline, type InlineOf, type Inlines, type Name } from '../toolkit.ts'
import { writeBlocks, writeBody } from './blocks.ts'
import { type Context, escapeText, type Writer } from './writer.ts'

export const ON_LINE: Context = { flow: 'line' }

export const textOf = (value: string): Inlines => (value ? [{ type: 'text', at: 0, value }] : [])

/** A name as it is typed, with its `(manual)`. */
export const nameOf = ({ manual, children }: Name): Inlines =>
  manual ? [...textOf('('), ...manual, ...textOf(')'), ...children] : children

function bracesPairUp(elements: Inlines): boolean {
  let depth = 0
  for (const element of elements) {
    for (const brace of (element.type === 'text' && element.value.match(/[{}]/g)) || []) {
      depth += brace === '{' ? 1 : -1
      if (depth < 0) return false
    }
  }
  return depth === 0
}

/** Writes math or raw text, in which braces need no `@` as long as they pair up. */
export function writeWithBraces(out: Writer, elements: Inlines, flow: Context['flow']): void {
  writeInlines(out, elements, { flow, keepsBraces: bracesPairUp(elements) })
}

function writeText(out: Writer, value: string, { flow, escapesCommas, keepsBraces }: Context): void {
  let source = keepsBraces ? value.replaceAll('@', '@@') : escapeText(value)
  if (escapesCommas) source = source.replaceAll(',', '@comma{}')
  if (flow === 'line') source = source.replaceAll('\n', ' ')
  // A command that left nothing behind may have had a line to itself, and an empty line would end the paragraph.
  if (flow === 'filled') source = source.replace(/\n\s*\n/g, '\n').replace(out.lineIsBlank ? /^\s*\n/ : /^$/, '')
  // Such a line would be read as a `#line` directive.
  source = source.replace(
    out.lineIsBlank ? /(^|\n)([ \t]*)#(?=\s*(line)? \d)/g : /(\n)([ \t]*)#(?=\s*(line)? \d)/g,
    '$1$2@hashchar{}',
  )
  out.write(source)
}

function writeBraced(out: Writer, name: string, children: Inlines, { flow, keepsBraces }: Context): void {
  out.write(`@${name}{`)
  if (keepsBraces || name === 'math') writeWithBraces(out, children, flow)
  else writeInlines(out, children, { flow })
  out.write('}')
}

/** Writes arguments with commas between them, leaving out the empty ones at the end. */
export function writeArguments(out: Writer, values: readonly Inlines[], flow: Context['flow']): void {
  const count = values.findLastIndex(({ length }) => length > 0) + 1
  for (const [position, value] of values.slice(0, count).entries()) {
    if (position > 0) out.write(value.length > 0 ? ', ' : ',')
    writeInlines(out, value, { flow, escapesCommas: true })
  }
}

function writeCall(out: Writer, name: string, values: readonly Inlines[], { flow }: Context): void {
  out.write(`@${name}{`)
  writeArguments(out, values, flow)
  out.write('}')
}

/** Writes a command that takes the rest of its line. */
export function writeLine(out: Writer, name: string, children: Inlines): void {
  out.begin(name)
  if (children.length > 0) out.write(' ')
  writeInlines(out, children, ON_LINE)
  out.endLine()
}

const SORT_FLAGS = {
  txiindexatsignignore: '@',
  txiindexbackslashignore: '\\',
  txiindexhyphenignore: '-',
  txiindexlessthanignore: '<',
}

/** Sets the flags under which an index entry is sorted as it was. */
export function setSortFlags(out: Writer, entry: IndexEntry | undefined): void {
  if (!entry) return
  for (const [flag, character] of Object.entries(SORT_FLAGS)) out.setFlag(flag, entry.sortIgnores.includes(character))
}

function writeIndexEntry(out: Writer, entry: IndexEntry): void {
  const { index, terms, see } = entry
  const short = `${index.charAt(0)}index`
  out.write(`@${index.length === 2 && commands.has(`${index}index`) ? short : `${index}index`} `)
  for (const [position, { children, sortAs }] of terms.entries()) {
    if (position > 0) out.write(' @subentry ')
    if (sortAs !== undefined) out.write(`@sortas{${escapeText(sortAs)}}`)
    writeInlines(out, children, ON_LINE)
  }
  if (see) {
    out.write(' ')
    writeBraced(out, see.name, see.children, ON_LINE)
  }
  out.endLine()
}

const VERB_DELIMITERS = [...'|+!/:;=?^~%&*#"\'']

type Handlers = { [Type in Inline['type']]: (out: Writer, element: InlineOf<Type>, context: Context) => void }

export const INLINES: Handlers = {
  text: (out, { value }, context) => writeText(out, value, context),
  style(out, { name, children, idText }, context) {
    // With `idText`, it only stands for a conditional that has been resolved.
    if (idText === undefined) writeBraced(out, name, children, context)
    else writeInlines(out, children, context)
  },
  glyph: (out, { name }) => out.write(`@${name}{}`),
  accent: (out, { name, children }, context) => writeBraced(out, name, children, context),
  control: (out, { name }) => out.write(`@${name}`),
  break: (out) => out.write('@*'),
  unicode: (out, { value, digits }) =>
    out.write(`@U{${digits ?? value.codePointAt(0)?.toString(16).padStart(4, '0')}}`),
  verb(out, { value }) {
    const delimiter = VERB_DELIMITERS.find((mark) => !value.includes(mark))
    out.write(delimiter ? `@verb{${delimiter}${value}${delimiter}}` : `@t{${escapeText(value)}}`)
  },
  enclosure: (out, { before, children, after }, context) =>
    writeBraced(out, out.enclosureName(before, after), children, context),
  reference(out, { name, written, label, title, manual, printedManual }, context) {
    const isShort = name === 'inforef' || name === 'link'
    writeCall(out, name, isShort ? [written, label, manual] : [written, label, title, manual, printedManual], context)
  },
  url: (out, { name, address, label, replacement }, context) =>
    writeCall(out, name, [address, label, replacement], context),
  abbreviation: (out, { name, children, meaning }, context) => writeCall(out, name, [children, meaning], context),
  footnote(out, { children }) {
    out.write('@footnote{')
    writeBlocks(out, children, 'filled')
    out.write('}')
  },
  // The tree does not say whose raw text it is, and plain text is what Info and the others make of it.
  inlineRaw: (out, { children }, context) => writeInlines(out, children, context),
  titleFont: (out, { children }, context) => writeBraced(out, 'titlefont', children, context),
  anchor(out, { name, label }, context) {
    const standsAlone = out.lineIsBlank && context.flow !== 'line'
    writeCall(out, label.length > 0 ? 'namedanchor' : 'anchor', [name.children, label], context)
    if (standsAlone) out.write('\n')
  },
  image(out, { file, width, height, alt, extension }, context) {
    const values = [textOf(out.imageName(file)), textOf(width), textOf(height), alt, textOf(extension)]
    writeCall(out, 'image', values, context)
  },
  indexEntry(out, entry, { flow }) {
    // An entry should start a line. A comment hides the line end where it would add a space.
    if (flow !== 'line' && !out.lineIsBlank) out.write(flow === 'filled' && out.afterSpace ? '\n' : '@c\n')
    if (out.lineIsBlank) setSortFlags(out, entry)
    writeIndexEntry(out, entry)
  },
  raw(out, { format, children }) {
    out.command(format)
    for (const block of children) {
      if (block.type === 'preformatted') writeWithBraces(out, block.children, 'kept')
      else writeBlocks(out, [block], 'kept')
    }
    writeBody(out, format, [], 'kept')
  },
  setting(out, { name, value }) {
    if (commands.get(name)?.kind === 'switch') out.command(name)
    else out.command(name, name === 'documentencoding' ? 'UTF-8' : value)
  },
  metadata: (out, { name, children }) => writeLine(out, name, children),
  comment: (out, { name, value }) => out.write(`@${name}${value}\n`),
  directive: () => undefined,
  skipped: () => undefined,
}

export function writeInline<Type extends Inline['type']>(
  out: Writer,
  element: InlineOf<Type> & { type: Type },
  context: Context,
): void {
  INLINES[element.type](out, element, context)
}

export function writeInlines(out: Writer, elements: Inlines, context: Context): void {
  let afterAnchor = false
  for (const element of elements) {
    // An anchor takes the white space after it, up to the end of its line.
    const needsSpace = afterAnchor && element.type === 'text' && /^\s/.test(element.value)
    if (needsSpace && context.flow !== 'line') out.endLine()
    writeInline(out, element, context)
    afterAnchor = element.type === 'anchor'
  }
}
