import {
  commands,
  type Document,
  formatDate,
  type Inline,
  type InlineOf,
  type Inlines,
  type NameOf,
  plainText,
  type Reference,
  type Style,
  translate,
  type Url,
} from '../toolkit.ts'
import { escapeText } from './roff.ts'
import type { Face, PageState } from './state.ts'

type InlineHandlers = { [Type in Inline['type']]: (state: PageState, element: InlineOf<Type>) => string }

/** Where `@*` breaks a line. No text can hold it, since control characters are dropped. */
export const LINE_BREAK = '\v'

const BOLD: Face = { bold: true }
const ITALIC: Face = { italic: true }
/** By custom, what is typed as it stands is bold, and what is to be replaced is italic. */
const LITERAL: Face = { bold: true, italic: false }
const REPLACEABLE: Face = { bold: false, italic: true }

const FACES: Partial<Record<NameOf<'style'>, Face>> = {
  b: BOLD,
  cite: ITALIC,
  code: LITERAL,
  command: LITERAL,
  dfn: ITALIC,
  emph: ITALIC,
  env: LITERAL,
  file: REPLACEABLE,
  headitemfont: BOLD,
  i: ITALIC,
  kbd: LITERAL,
  key: LITERAL,
  option: LITERAL,
  r: { bold: false, italic: false, code: false },
  samp: LITERAL,
  sc: { upperCase: true },
  slanted: ITALIC,
  strong: BOLD,
  var: REPLACEABLE,
  w: { noBreak: true },
}

const QUOTES: Readonly<Record<string, string>> = { '---': '—', '--': '–', '``': '“', "''": '”', '`': '‘', "'": '’' }

/** Two hyphens are a dash only between numbers, since they may start an option. Apostrophes stay easy to search for. */
const PUNCTUATION = /---|(?<=\d)--(?=\d)|``?|''|(?<=`[^`']{1,200})'/g

function renderText({ face }: PageState, value: string): string {
  const cased = face.upperCase ? value.toUpperCase() : value
  const text = face.code ? cased : cased.replace(PUNCTUATION, (typed) => QUOTES[typed] ?? typed)
  return escapeText(face.noBreak && !face.lines ? text.replace(/[ \t\n]+/g, '\u00a0') : text)
}

const fontOf = ({ bold, italic }: Face): string => (bold ? (italic ? '\\f(BI' : '\\fB') : italic ? '\\fI' : '\\fR')

function inFace(state: PageState, face: Face, render: () => string): string {
  const [outer, inner] = [fontOf(state.face), fontOf({ ...state.face, ...face })]
  const text = state.with(face, render)
  // Each line has its own fonts, since a request between two lines may reset them.
  return outer === inner ? text : text.replace(/[^\s](?:[^\n\v]*[^\s])?(?:(?<=\\) )?/g, (line) => inner + line + outer)
}

export const renderInlines = (state: PageState, elements: Inlines, face: Face = {}): string =>
  inFace(state, face, () => elements.map((element) => renderInline(state, element)).join(''))

function renderStyle(state: PageState, { name, children }: Style): string {
  const code = commands.get(name)?.code ? { code: true } : {}
  const text = renderInlines(state, children, { ...code, ...FACES[name] })
  if (name === 'sub' || name === 'sup') return `${escapeText(name === 'sub' ? '_' : '^')}{${text}}`
  // Without quotes, a sample that is only punctuation could not be told from that of its sentence.
  return name === 'samp' && !/[\p{L}\d]/u.test(plainText(children)) && !state.face.code ? `\\(oq${text}\\(cq` : text
}

/** One of texi's phrases, around some roff. */
export const phrase = (state: PageState, english: string, inside = ''): string =>
  translate(state.manual.language, english).split('{}').map(escapeText).join(inside)

/** A manual by its name, which is what `info` takes. */
export function manualMention(state: PageState, name: string): string {
  const shown = inFace(state, LITERAL, () => escapeText(name))
  return /^(en|$)/.test(state.manual.language ?? '') ? `the ${shown} manual` : shown
}

/** Only where `@c man` comments chose the text are there no nodes, and then each anchor is in a man page. */
const isInPages = ({ units, targets }: Document, key: string): boolean => units.size === 1 && targets.has(key)

function renderReference(state: PageState, reference: Reference): string {
  const { name, target, label, title, manual, printedManual } = reference
  if (name === 'link') return renderInlines(state, label.length > 0 ? label : target.children)
  const file = plainText(manual.length > 0 ? manual : (target.manual ?? [])).replace(/\.info$/, '')
  const book =
    printedManual.length > 0
      ? renderInlines(state, printedManual, ITALIC)
      : manualMention(state, file || state.manual.name)
  const place = renderInlines(state, title.length > 0 ? title : target.key === 'Top' ? [] : target.children)
  const isHere = !file && printedManual.length === 0 && state.context.ask(isInPages, target.key)
  const mention = place ? `\\(lq${place}\\(rq${isHere ? '' : phrase(state, ' in {}', book)}` : book
  return name === 'ref' ? mention : phrase(state, name === 'pxref' ? 'see {}' : 'See {}', mention)
}

function renderUrl(state: PageState, { address, label, replacement }: Url): string {
  if (replacement.length > 0) return renderInlines(state, replacement)
  const shown = escapeText(plainText(address).trim())
  return [renderInlines(state, label), shown && `<${shown}>`].filter(Boolean).join(' ')
}

const nothing = (): string => ''

const INLINE_HANDLERS: InlineHandlers = {
  text: (state, { value }) => renderText(state, value),
  style: renderStyle,

  glyph(state, { name }) {
    if (name === 'today') return escapeText(formatDate(state.manual.today, state.manual.language))
    return renderText(state, name === 'tie' ? '\u00a0' : (commands.get(name)?.text ?? ''))
  },

  accent: (state, accent) => renderText(state, plainText([accent])),
  // `\&` keeps a period from ending its sentence.
  control: (_state, { name }) => (' .?!'.includes(name) ? name : name === ':' ? '\\&' : ''),
  break: () => LINE_BREAK,
  unicode: (_state, { value }) => escapeText(value),
  verb: (state, { value }) => inFace(state, LITERAL, () => escapeText(value)),

  enclosure: (state, { before, after, children }) =>
    escapeText(before) + renderInlines(state, children) + escapeText(after),

  reference: renderReference,
  url: renderUrl,

  abbreviation(state, { children, meaning }) {
    const short = renderInlines(state, children)
    return meaning.length > 0 ? `${short} (${renderInlines(state, meaning)})` : short
  },

  footnote: (state, { children }) => `[${state.footnotes.push(children)}]`,
  image: (state, { alt, file }) => `[${renderInlines(state, alt) || escapeText(file)}]`,
  titleFont: (state, { children }) => renderInlines(state, children, BOLD),
  inlineRaw: nothing,
  raw: nothing,
  anchor: nothing,
  indexEntry: nothing,
  setting: nothing,
  metadata: nothing,
  comment: nothing,
  directive: nothing,
  skipped: nothing,
}

function renderInline<Type extends Inline['type']>(state: PageState, inline: InlineOf<Type> & { type: Type }): string {
  const handler: InlineHandlers[Type] = INLINE_HANDLERS[inline.type]
  return handler(state, inline)
}
