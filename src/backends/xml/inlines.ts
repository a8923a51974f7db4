import type { AccentName } from '../../syntax/glyphs.ts'
import type { Inline, Inlines, Typed } from '../../syntax/tree.ts'
import { commands, escapeName, plainText } from '../toolkit.ts'
import { namedArguments } from './arguments.ts'
import { asTyped } from './commands.ts'
import { glyphEntity, symbolEntity, withPunctuation } from './entities.ts'
import { indexEntry } from './index-entries.ts'
import { type Attributes, comment, emptyTag, escapeText, tag } from './markup.ts'
import type { Handlers, Writer } from './writer.ts'

/** Any other accent's type is the name of its command. */
const ACCENT_TYPES: Readonly<Partial<Record<AccentName, string>>> = {
  "'": 'acute',
  '`': 'grave',
  '^': 'circ',
  '~': 'tilde',
  '=': 'macr',
  '"': 'uml',
  ',': 'cedil',
  H: 'dblac',
  dotaccent: 'dot',
  ringaccent: 'ring',
  u: 'breve',
  v: 'caron',
  ogonek: 'ogon',
}

const SPACE_TYPES: Readonly<Record<string, string>> = { ' ': 'spc', '\t': 'tab', '\n': 'nl' }

const unlessEmpty = (text: Inlines | undefined): string | undefined => plainText(text ?? []).trim() || undefined

function withArguments(typed: Typed | undefined, writer: Writer, attributes?: Attributes): string {
  return typed ? tag(typed.name, namedArguments(typed.name, typed.arguments, writer), attributes) : ''
}

/** A conditional on XML itself is replaced by its text. Any other is shown. */
function conditional(typed: Typed, children: Inlines, writer: Writer): string {
  const isForXml = !typed.name.startsWith('inlineif') && unlessEmpty(typed.arguments[0]) === 'xml'
  return isForXml ? writer.all(children) : withArguments(typed, writer)
}

export const INLINES: Handlers<Inline['type']> = {
  text({ value }, { manner }) {
    if (manner === 'raw') return value
    return manner === 'code' ? escapeText(value) : withPunctuation(escapeText(value))
  },
  style({ name, children, typed }, writer) {
    if (typed?.name === '(group)') return tag('defbracketed', writer.all(children), { bracketed: 'on' })
    if (typed && commands.get(typed.name)?.kind === 'inlineConditional') return conditional(typed, children, writer)
    const inner = commands.get(name)?.code ? writer.in('code') : name === 'r' ? writer.in('prose') : writer
    return tag(name, inner.all(children))
  },
  glyph({ name, typed }) {
    if (name === 'today') return emptyTag(name)
    return symbolEntity(typed?.name ?? name) ?? glyphEntity(name)
  },
  accent({ name, children, typed }, writer) {
    if (name === 'dotless') return tag(name, writer.all(children))
    const bracketed = typed?.arguments.length ? undefined : 'off'
    return tag('accent', writer.all(children), { type: ACCENT_TYPES[name] ?? name, bracketed })
  },
  control({ name, typed }) {
    if (name === '|') return emptyTag('divideheading')
    return symbolEntity(name) ?? emptyTag('spacecmd', { type: SPACE_TYPES[typed?.name ?? '\n'] })
  },
  break: () => symbolEntity('*') ?? '',
  unicode: ({ typed }, writer) => tag('U', writer.argument(typed?.arguments[0])),
  // Without `typed`, it is the source of a branch that was not taken.
  verb: ({ value, typed }) => (typed ? tag('verb', escapeText(value), { delimiter: typed.line }) : escapeText(value)),
  enclosure: ({ before, after, children, typed }, writer) =>
    tag('infoenclose', writer.all(children), { command: typed?.name, begin: before, end: after }),
  reference: ({ target, manual, typed }, writer) =>
    withArguments(typed, writer, {
      label: escapeName(target.key) || undefined,
      manual: unlessEmpty(manual) ?? unlessEmpty(target.manual),
    }),
  url: ({ typed }, writer) => withArguments(typed, writer),
  abbreviation: ({ typed }, writer) => withArguments(typed, writer),
  footnote: ({ children }, writer) => tag('footnote', writer.in('prose').running(false).all(children)),
  inlineRaw: ({ children }, writer) => writer.in('raw').all(children),
  titleFont: ({ children }, writer) => tag('titlefont', writer.all(children)),
  anchor({ name, label, typed }, writer) {
    const identifier = escapeName(name.key)
    const text = writer.in('code').all(name.children)
    if (typed?.name !== 'namedanchor') return tag('anchor', text, { identifier })
    return tag('namedanchor', tag('anchoridentifier', text, { identifier }) + tag('anchorname', writer.all(label)))
  },
  image: ({ typed }, writer) => withArguments(typed, writer, { where: writer.inText ? 'inline' : undefined }),
  indexEntry,
  raw(element, writer) {
    if (element.typed && element.children.length === 0) return asTyped(element, writer)
    if (element.format === 'xml') return writer.in('raw').all(element.children)
    return `${tag(element.format, `\n${writer.in('code').all(element.children)}`)}\n`
  },
  setting: asTyped,
  metadata: asTyped,
  directive: asTyped,
  comment: ({ name, value }) => `${comment(name + value)}\n`,
  skipped: ({ value, isHeader }) => (isHeader ? tag('preamblebeforebeginning', escapeText(value)) : escapeText(value)),
}
