import type { NameOf } from '../../syntax/commands.ts'
import type { GlyphName } from '../../syntax/glyphs.ts'
import type { Inline, InlineOf, Inlines, Style } from '../../syntax/tree.ts'
import { commands, escapeName, formatDate, plainText, unicodePunctuation } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { renderImage } from './images.ts'
import { renderIndexEntry } from './index-terms.ts'
import { anchor, bold, escapeText, optionalTag, tag } from './markup.ts'
import { renderReference, renderUrl } from './references.ts'
import type { BookState, Face } from './state.ts'

export type InlineHandlers = { [Type in Inline['type']]: (state: BookState, element: InlineOf<Type>) => string }

const TAGS: Record<NameOf<'style'>, string | undefined> = {
  asis: undefined,
  b: 'emphasis',
  cite: 'citetitle',
  clicksequence: undefined,
  code: 'literal',
  command: 'command',
  dfn: 'firstterm',
  dmn: undefined,
  emph: 'emphasis',
  env: 'envar',
  file: 'filename',
  headitemfont: 'emphasis',
  i: 'emphasis',
  indicateurl: 'literal',
  kbd: 'userinput',
  key: 'keycap',
  math: 'mathphrase',
  option: 'option',
  r: undefined,
  samp: 'literal',
  sansserif: undefined,
  sc: undefined,
  slanted: undefined,
  strong: 'emphasis',
  sub: 'subscript',
  sup: 'superscript',
  t: 'literal',
  var: 'replaceable',
  w: undefined,
}

const BOLD_STYLES: ReadonlySet<NameOf<'style'>> = new Set(['b', 'headitemfont', 'strong'])

const GLYPHS: Partial<Record<GlyphName, string>> = {
  TeX: '&tex;',
  LaTeX: '&latex;',
  tie: '&#160;',
}

function renderText({ face, options }: BookState, value: string): string {
  if (face.raw) return value
  const shown = face.upperCase ? value.toUpperCase() : value
  const markup = escapeText(face.code ? shown : unicodePunctuation(shown))
  return face.noBreak ? markup.replace(/ *\n| +/g, options.escapesSpacesTwice ? '&amp;#160;' : '&#160;') : markup
}

function faceOf(name: NameOf<'style'>): Face {
  if (name === 'math') return { code: true, upperCase: false }
  if (commands.get(name)?.code) return { code: true }
  if (name === 'r') return { code: false }
  if (name === 'sc') return { upperCase: true }
  return name === 'w' ? { noBreak: true } : {}
}

function renderStyle(state: BookState, { name, children }: Style): string {
  const content = renderInlines(state, children, faceOf(name))
  const tagName = TAGS[name]
  if (!tagName) return content
  if (BOLD_STYLES.has(name)) return bold(content)
  if (name === 'math') return tag('inlineequation', tag(tagName, content))
  const styled = state.face.inSynopsis && commands.get(name)?.code ? content : tag(tagName, content)
  return name === 'samp' ? `‘${styled}’` : styled
}

export const INLINE_HANDLERS: InlineHandlers = {
  text: (state, { value }) => renderText(state, value),
  style: renderStyle,

  glyph(state, { name }) {
    if (name === 'today') return formatDate(state.options.today, state.language)
    const text = commands.get(name)?.text ?? ''
    return GLYPHS[name] ?? (/^\p{L}$/u.test(text) ? renderText(state, text) : escapeText(text))
  },

  accent: (state, accent) => renderText(state, plainText([accent])),
  control: (_state, { name }) => (name === ' ' ? '&#160;' : '.?!'.includes(name) ? name : ''),
  break: () => '\n',
  unicode: (_state, { value }) => escapeText(value),
  verb: (state, { value }) =>
    tag(
      'literal',
      state.with({ code: true }, () => renderText(state, value)),
    ),

  enclosure: (state, { children }) => renderInlines(state, children),
  reference: renderReference,
  url: renderUrl,

  abbreviation(state, { name, children, meaning }) {
    const short = optionalTag(name === 'abbr' ? 'abbrev' : 'acronym', renderInlines(state, children))
    const long = renderInlines(state, meaning)
    return short && long ? `${short} (${long})` : short || long
  },

  footnote: (state, { children }) =>
    tag(
      'footnote',
      state.apart(() => renderBlocks(state, children)),
    ),
  inlineRaw: (state, { children }) => renderInlines(state, children, { raw: true }),

  raw(state, { format, children }) {
    if (format !== 'docbook') return ''
    return state.with({ raw: true }, () => renderBlocks(state, children))
  },

  image: renderImage,
  anchor: (_state, { name }) => anchor(escapeName(name.key)),
  indexEntry: (state, entry) => `${renderIndexEntry(state, entry)}${state.face.inText ? '' : '\n'}`,

  setting(state, setting) {
    state.settings = { ...state.settings, [setting.name]: setting.value }
    return ''
  },

  titleFont: (state, { children }) => renderInlines(state, children),
  metadata: () => '',
  comment: () => '',
  directive: () => '',
  skipped: () => '',
}

function renderInline<Type extends Inline['type']>(state: BookState, inline: InlineOf<Type> & { type: Type }): string {
  const handler: InlineHandlers[Type] = INLINE_HANDLERS[inline.type]
  return handler(state, inline)
}

export function renderInlines(state: BookState, elements: Inlines, face: Face = {}): string {
  return state.with({ ...face, inText: true }, () => elements.map((inline) => renderInline(state, inline)).join(''))
}

export const renderCode = (state: BookState, elements: Inlines): string =>
  renderInlines(state, elements, { code: true })
