import {
  commands,
  type Footnote,
  formatDate,
  type GlyphName,
  type Inline,
  type InlineOf,
  type Inlines,
  type Metadata,
  type NameOf,
  plainText,
  type Style,
} from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { ligatureGuard } from './characters.ts'
import { renderImage } from './images.ts'
import { asArgument, command, trimmed } from './markup.ts'
import { renderMath } from './math.ts'
import { renderReference, renderUrl } from './references.ts'
import { type BookState, type Face, labelOf } from './state.ts'
import { renderText } from './text.ts'

type InlineHandlers = { [Type in Inline['type']]: (state: BookState, element: InlineOf<Type>) => string }

const STYLES: Record<Exclude<NameOf<'style'>, 'math'>, string | undefined> = {
  asis: undefined,
  b: 'textbf',
  cite: 'textsl',
  clicksequence: undefined,
  code: 'texiCode',
  command: 'texiCode',
  dfn: 'emph',
  dmn: 'texiUnit',
  emph: 'emph',
  env: 'texiCode',
  file: 'texiCode',
  headitemfont: 'textbf',
  i: 'textit',
  indicateurl: 'texiSamp',
  kbd: 'texiKbd',
  key: 'texiKey',
  option: 'texiCode',
  r: 'texiRoman',
  samp: 'texiSamp',
  sansserif: 'textsf',
  sc: 'textsc',
  slanted: 'textsl',
  strong: 'textbf',
  sub: 'textsubscript',
  sup: 'textsuperscript',
  t: 'texiCode',
  var: 'texiVar',
  w: undefined,
}

const BOXED_STYLES: ReadonlySet<NameOf<'style'>> = new Set(['key', 'sub', 'sup'])

const GLYPHS: Partial<Record<GlyphName, string>> = {
  TeX: '\\TeX{}',
  LaTeX: '\\LaTeX{}',
  dots: '\\texiDots{}',
  enddots: '\\texiDots{}',
  error: '\\texiError{}',
  tie: '~',
}

const CONTROLS: Record<InlineOf<'control'>['name'], string> = {
  ' ': '\\ ',
  '.': '\\@.',
  '?': '\\@?',
  '!': '\\@!',
  ':': '\\@{}',
  '-': '\\-',
  '/': '\\+',
  '|': '',
}

const TITLE_LINES: Partial<Record<Metadata['name'], string>> = {
  title: 'texiTitle',
  subtitle: 'texiSubtitle',
  author: 'texiAuthor',
}

function faceOf(name: NameOf<'style'>): Face {
  if (commands.get(name)?.code) return { code: true }
  if (name === 'r') return { code: false }
  return name === 'w' ? { noBreak: true } : {}
}

function renderStyle(state: BookState, { name, children }: Style): string {
  if (name === 'math') return renderMath(state, children)
  const render = (): string => renderInlines(state, children, faceOf(name))
  const [content, footnotes] = BOXED_STYLES.has(name) ? state.holdingFootnotes(render) : [render(), '']
  if (state.face.raw) return content
  if (name === 'w' && !content) return '\\mbox{}'
  const isPlainKbd = name === 'kbd' && state.settings.kbdinputstyle === 'code'
  const style = isPlainKbd ? 'texiCode' : STYLES[name]
  return style ? command(style, content) + footnotes : `{${content}}`
}

const APART: Face = { code: false, lines: false, noBreak: false, onTitlePage: false, boxed: true }

function renderFootnote(state: BookState, { children }: Footnote): string {
  if (state.face.repeated) return ''
  const number = String(++state.footnotes)
  const { column, heldFootnotes } = state
  const position = heldFootnotes?.length ?? 0
  const [text, inner] = state.holdingFootnotes(() =>
    state.with(APART, () => asArgument(renderBlocks(state, children) + state.takeLabels())),
  )
  state.column = column
  if (!heldFootnotes) return command('texiFootnote', number, text) + inner
  heldFootnotes.splice(position, 0, command('texiFootnoteText', number, text))
  return `\\footnotemark[${number}]`
}

export const INLINE_HANDLERS: InlineHandlers = {
  text: (state, { value }) => renderText(state, value),
  style: renderStyle,

  glyph(state, { name }) {
    const text = name === 'today' ? formatDate(state.options.today, state.language) : (commands.get(name)?.text ?? '')
    return (state.face.raw ? undefined : GLYPHS[name]) ?? renderText(state, text)
  },

  accent: (state, accent) => renderText(state, plainText([accent])),
  control: (_state, { name }) => CONTROLS[name],
  break: ({ face }) => (face.repeated ? ' ' : face.lines ? '\\\\\n' : '\\texiBreak\n'),
  unicode: (state, { value }) => state.escaper.escape(value),
  verb: (state, { value }) => command('texiCode', state.escaper.escape(value).replace(/[ \t\n]/g, '\\ ')),

  enclosure: (state, { before, after, children }) =>
    renderText(state, before) + renderInlines(state, children) + renderText(state, after),

  reference: renderReference,
  url: renderUrl,

  abbreviation(state, { children, meaning }) {
    const short = renderInlines(state, children)
    return meaning.length > 0 ? `${short} (${renderInlines(state, meaning)})` : short
  },

  footnote: renderFootnote,
  inlineRaw: (state, { children }) => renderInlines(state, children, { raw: true }),

  raw(state, { format, children }) {
    if (format !== 'latex') return ''
    return state.with({ raw: true }, () => renderBlocks(state, children))
  },

  image: renderImage,
  anchor: (state, { name }) => state.place(labelOf(name.key)),
  indexEntry: (state, entry) => state.place(state.entryLabels.get(entry)),

  setting(state, { name, value }) {
    state.settings = { ...state.settings, [name]: value }
    if (name !== 'frenchspacing') return ''
    return value === 'on' ? '\\frenchspacing{}' : '\\nonfrenchspacing{}'
  },

  comment: () => '',
  directive: () => '',
  skipped: () => '',
  titleFont: (state, { children }) => command('texiTitleFont', renderInlines(state, children)),

  metadata(state, { name, children }) {
    const line = state.face.onTitlePage ? TITLE_LINES[name] : undefined
    return line ? `${command(line, renderLine(state, children))}\n` : ''
  },
}

function renderInline<Type extends Inline['type']>(state: BookState, inline: InlineOf<Type> & { type: Type }): string {
  const handler: InlineHandlers[Type] = INLINE_HANDLERS[inline.type]
  return handler(state, inline)
}

export function renderInlines(state: BookState, elements: Inlines, face: Face = {}): string {
  return state.with(face, () => {
    let latex = ''
    let previous = ''
    for (const element of elements) {
      let piece = renderInline(state, element)
      if (!state.face.raw) {
        // An element that shows nothing must not leave an empty line, which would end the paragraph.
        if (/\n[ \t]*$/.test(previous)) piece = piece.replace(/^[ \t\n]+/, '')
        latex += ligatureGuard(previous, piece)
      }
      latex += piece
      previous = piece || previous
    }
    return latex
  })
}

/** The text of a command's line, such as a title or a term. */
export const renderLine = (state: BookState, elements: Inlines, face: Face = {}): string =>
  trimmed(renderInlines(state, elements, { lines: false, ...face }))
