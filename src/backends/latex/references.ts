import { type Document, type Inlines, plainText, type Reference, translate, type Url } from '../toolkit.ts'
import { hrefString } from './characters.ts'
import { renderInlines, renderLine } from './inlines.ts'
import { command } from './markup.ts'
import { type BookState, labelOf } from './state.ts'
import { renderText } from './text.ts'

interface Destination {
  readonly kind: 'Chapter' | 'Section' | 'Appendix' | 'float'
  readonly number: string
  /** For a float, its kind. */
  readonly title: Inlines
}

function destinationOf({ targets, floatNumbers }: Document, key: string): Destination | undefined {
  const target = targets.get(key)
  if (!target) return undefined
  const { element, unit, name } = target
  if (element.type === 'float')
    return { kind: 'float', number: floatNumbers.get(element) ?? '', title: element.kind.children }
  if (element.type === 'anchor')
    return { kind: 'Section', number: '', title: element.label.length > 0 ? element.label : name.children }
  const { section, label, heading } = unit.node ?? {}
  const titles = [label, section?.element.children, heading?.children]
  return {
    kind: section?.command === 'appendix' ? 'Appendix' : section?.level === 1 ? 'Chapter' : 'Section',
    number: section?.number ?? '',
    title: titles.find((title) => title?.length) ?? name.children,
  }
}

/** One of texi's phrases, around some LaTeX. */
export function phrase(state: BookState, english: string, inside = ''): string {
  const parts = translate(state.language, english).split('{}')
  return parts.map((part) => state.escaper.escape(part)).join(inside)
}

/** A phrase that only some languages have. The others get `otherwise`, and no English word. */
function phraseOr(state: BookState, english: string, inside: string, otherwise: string): string {
  const isKnown = state.isEnglish || translate(state.language, english) !== english
  return isKnown ? phrase(state, english, inside).replace(` ${inside}`, () => `~${inside}`) : otherwise
}

/** A title or a name as a reference quotes it. */
const quoted = (state: BookState, elements: Inlines): string =>
  renderLine(state, elements, { repeated: true, code: false })

function renderInternal(state: BookState, { name, target, label, title }: Reference): string {
  const given = title.length > 0 ? title : name === 'link' ? label : []
  const destination = state.context.ask(destinationOf, target.key)
  if (!destination) return quoted(state, given.length > 0 ? given : target.children)
  const { kind, number } = destination
  const id = labelOf(target.key)
  const link = (text: string): string => (state.face.repeated ? text : command('texiLink', id, text))
  if (name === 'link') return link(renderInlines(state, given.length > 0 ? given : target.children))
  const words = quoted(state, given.length > 0 ? given : destination.title)
  const numbered = number && `${phraseOr(state, `${kind} {}`, number, number)} `
  const place =
    kind !== 'float' ? `${numbered}[${words}]` : given.length > 0 ? words : `${words}${words && '~'}${number}`
  const page = command('pageref*', id)
  return link(`${place}, ${phraseOr(state, 'page {}', page, `p.~${page}`)}`)
}

function renderExternal(state: BookState, reference: Reference): string {
  const { name, target, label, title, manual, printedManual } = reference
  if (name === 'link' && label.length > 0) return renderInlines(state, label)
  const file = manual.length > 0 ? manual : (target.manual ?? [])
  const book =
    printedManual.length > 0
      ? command('textsl', quoted(state, printedManual))
      : command('texiCode', renderLine(state, file, { code: true }))
  const section = quoted(state, title.length > 0 ? title : target.key === 'Top' ? [] : target.children)
  return section ? `“${section}”${phrase(state, ' in {}', book)}` : book
}

export function renderReference(state: BookState, reference: Reference): string {
  const { name, target, manual, printedManual } = reference
  const isExternal = target.manual !== undefined || manual.length > 0 || printedManual.length > 0
  const destination = isExternal ? renderExternal(state, reference) : renderInternal(state, reference)
  if (name === 'ref' || name === 'link') return destination
  return phrase(state, name === 'pxref' ? 'see {}' : 'See {}', destination)
}

/** To hyperref any other address is a file to open, or a program to run. */
const ON_THE_WEB = /^(?:https?|ftps?|mailto|news|irc):/i

export function renderUrl(state: BookState, { name, address, label, replacement }: Url): string {
  const url = plainText(address)
    .trim()
    .replace(/\s*\n\s*/g, '')
  const href = name === 'email' ? `mailto:${url}` : url
  const link = (text: string): string =>
    url && ON_THE_WEB.test(href) && !state.face.repeated ? command('href', hrefString(href), text) : text
  if (replacement.length > 0) return link(renderInlines(state, replacement))
  const shown = command(
    'texiCode',
    state.with({ code: true }, () => renderText(state, url)),
  )
  if (label.length === 0) return link(shown)
  return renderInlines(state, label) + (url && ` (${link(shown)})`)
}
