import { formatDate, unicodePunctuation } from '../../document/punctuation.ts'
import { withSetting } from '../../document/units.ts'
import { CODE_STYLES, type NameOf } from '../../syntax/commands.ts'
import { type GlyphName, isLetterGlyph, unicodeGlyph } from '../../syntax/glyphs.ts'
import { linkLabel, plainText } from '../../syntax/plain-text.ts'
import type { Inline, InlineOf, Inlines, Landmark, Style } from '../../syntax/tree.ts'
import { type Content, element, raw, tag, text, textOf } from './hast.ts'
import { renderImage } from './images.ts'
import { createLink, inFont } from './markup.ts'
import { encodeUrl } from './names.ts'
import { footnoteNumber, footnotesFile } from './questions.ts'
import { renderReference } from './references.ts'
import { CODE, type Face, type PageState, PROSE } from './state.ts'
import { renderMetadata } from './title-page.ts'

export type Rendered = Content | Content[] | undefined
export type InlineHandlers = { [Type in Inline['type']]: (state: PageState, element: InlineOf<Type>) => Rendered }

export const NO_BREAK_SPACE = '\u00a0'

export const HTML_GLYPHS: Partial<Record<GlyphName, string>> = { point: '∗', expansion: '→' }

export const htmlGlyph = (name: GlyphName): string => HTML_GLYPHS[name] ?? unicodeGlyph(name)

function renderText({ face, display }: PageState, value: string): Content {
  if (face.raw) return raw(value)
  let shown = face.code ? value : unicodePunctuation(value)
  if (face.upperCase) shown = shown.replaceAll('ȷ', 'j').toUpperCase()
  return text(face.noBreak && !display ? shown.replace(/[ \t\n]+/g, NO_BREAK_SPACE) : shown)
}

/** In a page that is not UTF-8, a character that a command makes is written as a reference, whatever the encoding has. */
function inAnyEncoding({ options }: PageState, content: Content): Content {
  if (!options.encoding || content.type !== 'text' || !/^[^\0-\xff]$/u.test(content.value)) return content
  return raw(`&#${content.value.codePointAt(0)};`)
}

function faceInside(face: Face, name: NameOf<'style'>): Face {
  const isMath = name === 'math'
  const code = CODE_STYLES.has(name) || (face.code && name !== 'r')
  if ((face === PROSE || face === CODE) && !isMath && name !== 'sc' && name !== 'w') return code ? CODE : PROSE
  return {
    code,
    math: face.math || isMath,
    upperCase: name === 'sc' || (face.upperCase && !isMath),
    noBreak: face.noBreak || name === 'w',
    raw: face.raw,
  }
}

function renderStyle(state: PageState, { name, children }: Style): Rendered {
  const { face, settings, display } = state
  state.face = faceInside(face, name)
  const content = renderInlines(state, children)
  state.face = face
  if (name === 'asis' || name === 'clicksequence' || name === 'w' || children.length === 0) return content
  if (name === 'kbd' && (settings.kbdinputstyle === 'code' || (settings.kbdinputstyle === 'example' && !display))) {
    return inFont('kbdAsCode', content)
  }
  const styled = inFont(name === 'sc' && display ? 'scInDisplay' : name, content)
  return name === 'samp' || name === 'indicateurl' ? state.quoted([styled]) : styled
}

export function renderTarget(state: PageState, landmark: Landmark | undefined, className: string): Content | undefined {
  const id = state.idOf(landmark)
  return id === undefined ? undefined : element('a', className, [], id)
}

function renderRaw(state: PageState, elements: Inlines): Content[] {
  return state.withFace({ ...state.face, raw: true }, () => renderInlines(state, elements))
}

export const INLINE_HANDLERS: InlineHandlers = {
  text: (state, { value }) => renderText(state, value),
  style: renderStyle,

  glyph(state, { name }) {
    if (name === 'today') {
      const date = formatDate(state.options.today, state.language)
      return text(state.face.upperCase ? date.toUpperCase() : date)
    }
    if (name === 'tie') return text(NO_BREAK_SPACE)
    if (name === 'dots' && (state.display || state.face.math)) return text('...')
    if (name === 'enddots' && !state.display) return element('small', 'enddots', [text('...')])
    return inAnyEncoding(state, isLetterGlyph(name) ? renderText(state, unicodeGlyph(name)) : text(htmlGlyph(name)))
  },

  accent: (state, accent) => inAnyEncoding(state, renderText(state, plainText([accent]))),

  control(_state, { name }) {
    if (name === ' ') return text(NO_BREAK_SPACE)
    return '.?!'.includes(name) ? text(name) : undefined
  },

  break: ({ display }) => (display ? text('\n') : tag('br', {})),
  unicode: (_state, { value }) => text(value),

  verb({ display, face }, verb) {
    const value = face.upperCase ? verb.value.toUpperCase() : verb.value
    const lines = display ? [value] : value.replaceAll(' ', NO_BREAK_SPACE).split('\n')
    return inFont(
      'verb',
      lines.flatMap((line, position) => (position > 0 ? [tag('br', {}), text(line)] : [text(line)])),
    )
  },

  enclosure: (state, { before, after, children }) => [text(before), ...renderInlines(state, children), text(after)],
  reference: renderReference,

  url(state, link) {
    const { name, address } = link
    const url = plainText(address, { capitals: true })
    const shown = renderInlines(state, linkLabel(link))
    if (!url) return shown
    const href = encodeUrl(name === 'email' ? `mailto:${url}` : url.replaceAll('\n', ' '))
    return createLink({ kind: 'link', name }, href, shown.length > 0 ? shown : [text(url)])
  },

  abbreviation(state, { name, children, meaning }) {
    const abbreviation = element('abbr', name, renderInlines(state, children))
    if (meaning.length === 0) return abbreviation
    const explanation = renderInlines(state, meaning)
    abbreviation.properties.title = textOf(explanation)
    return [abbreviation, text(' ('), ...explanation, text(')')]
  },

  footnote(state, footnote) {
    const number = state.repeating ? undefined : state.context.ask(footnoteNumber, footnote)
    if (number === undefined) return undefined
    const file = state.context.ask(footnotesFile, undefined)
    if (file === undefined) state.footnotes.push({ element: footnote, number })
    const shown = state.options.footnoteMark ?? String(number)
    const mark = state.display ? text(`(${shown})`) : tag('sup', {}, [text(shown)])
    return tag('a', { className: ['footnote'], id: `DOCF${number}`, href: `${file ?? ''}#FOOT${number}` }, [mark])
  },

  inlineRaw: (state, { children }) => renderRaw(state, children),
  raw: (state, { children }) =>
    children.flatMap((block) => (block.type === 'preformatted' ? renderRaw(state, block.children) : [])),
  image: renderImage,
  anchor: (state, anchor) => renderTarget(state, anchor, anchor.label.length > 0 ? 'namedanchor' : 'anchor'),

  indexEntry(state, entry) {
    // The entry is not shown here, but the text of a footnote in it must not be lost.
    for (const { children } of entry.terms)
      for (const child of children) if (child.type === 'footnote') renderInline(state, child)
    const target = renderTarget(state, entry, 'index-entry-id')
    return target && !state.display ? [target, text('\n')] : target
  },

  setting(state, setting) {
    state.settings = withSetting(state.settings, setting)
    return undefined
  },

  titleFont: (state, { children }) =>
    children.length > 0 ? element('h1', 'titlefont', renderInlines(state, children)) : undefined,
  metadata: (state, metadata) => renderMetadata(state, metadata),
  comment: () => undefined,
  directive: () => undefined,
  skipped: () => undefined,
}

export function renderInline<Type extends Inline['type']>(
  state: PageState,
  inline: InlineOf<Type> & { type: Type },
): Rendered {
  const handler: InlineHandlers[Type] = state.options.handlers?.inline?.[inline.type] ?? INLINE_HANDLERS[inline.type]
  return handler(state, inline)
}

export function appendTo(into: Content[], rendered: Rendered): void {
  if (Array.isArray(rendered)) for (const content of rendered) into.push(content)
  else if (rendered) into.push(rendered)
}

export function renderInlines(state: PageState, elements: Inlines): Content[] {
  // Most lists hold one text, and an array that grows takes room for seventeen.
  const only = elements.length === 1 ? elements[0] : undefined
  if (only?.type === 'text' && !state.options.handlers?.inline?.text) return [renderText(state, only.value)]
  const content: Content[] = []
  for (const inline of elements) appendTo(content, renderInline(state, inline))
  return content
}

/** Renders a title or a name, noting it so that no reference inside shows the same text again. */
export function renderTitle(state: PageState, elements: Inlines): Content[] {
  state.titles.push(elements)
  const content = renderInlines(state, elements)
  state.titles.pop()
  return content
}

/** Renders text that has its own place elsewhere, such as a title in a link. */
export function renderRepeated(state: PageState, elements: Inlines, face: Face): Content[] {
  return state.repeated(face, () => renderTitle(state, elements))
}
