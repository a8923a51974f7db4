import { around } from '../../document/words.ts'
import { baseName } from '../../syntax/host.ts'
import { collapseSpaces, literalText, plainText } from '../../syntax/plain-text.ts'
import { type Inlines, type Name, NOTHING, type Reference } from '../../syntax/tree.ts'
import { sectionOfNode } from '../questions.ts'
import { numberedTitle } from './contents.ts'
import { type Content, text } from './hast.ts'
import { renderInlines, renderRepeated } from './inlines.ts'
import { createLink, inFont } from './markup.ts'
import { encodePath, fileOf, idOf } from './names.ts'
import { type Destination, destinationOf } from './questions.ts'
import { CODE, type PageState, PROSE } from './state.ts'
import type { PageLink } from './theme.ts'

const manualName = (manual: Inlines): string =>
  baseName(collapseSpaces(plainText(manual, { inFull: true }).trim())).replace(/\.info?$/, '')

const writtenManual = ({ manual, target }: Reference): Inlines =>
  manual.length > 0 ? manual : (target.manual ?? NOTHING)

/** The name of the other manual that a reference leads to, or the empty string. */
export const referredManual = (reference: Reference): string => manualName(writtenManual(reference))

function externalHref({ options, context }: PageState, manual: string, key: string): string {
  const url = options.manualUrl?.(manual, context) ?? `../${encodePath(manual)}_html/`
  const page = url.endsWith('/') ? url + fileOf(key || 'Top') : url
  return key === '' ? page : `${page}#${idOf(key)}`
}

/** What a link to a place says when the author gave it no text. */
function defaultLabel(state: PageState, { title, name, isFloat }: Destination): Content[] {
  const useTitle = title.length > 0 && (isFloat || state.settings.xrefautomaticsectiontitle !== 'off')
  return useTitle ? renderRepeated(state, title, PROSE) : renderRepeated(state, name, CODE)
}

/** The link for a node's pointer. */
export function pointerLink(state: PageState, name: Name | undefined): PageLink | undefined {
  if (name?.manual) {
    const manual = manualName(name.manual)
    const label = [text(`(${manual})`), ...renderRepeated(state, name.children, CODE)]
    return manual === 'dir' && !state.options.linksToDir
      ? undefined
      : { href: externalHref(state, manual, name.key), label }
  }
  const destination = name && state.context.ask(destinationOf, name.key)
  return destination && { href: state.href(destination), label: defaultLabel(state, destination) }
}

const quoted = (state: PageState, content: Content[]): Content[] =>
  state.face.code ? [text('`'), ...content, text("'")] : state.quoted(content)

function externalReference(state: PageState, reference: Reference, label: Content[]): Content[] {
  const { target, printedManual } = reference
  const written = writtenManual(reference)
  const book = renderInlines(state, printedManual)
  const node =
    target.key === 'Top' && (book.length > 0 || written.length === 0)
      ? []
      : state.withFace({ ...CODE, upperCase: state.face.upperCase && book.length > 0 }, () =>
          renderInlines(state, target.children),
        )
  let shown = label.length > 0 ? label : node
  if (label.length === 0 && book.length === 0 && written.length > 0) {
    shown = [text(`(${literalText(written)})`), ...node]
  }
  const manual = manualName(written)
  const linked = (content: Content[]): Content[] => [
    createLink({ kind: 'externalReference', manual }, externalHref(state, manual, target.key), content),
  ]
  if (shown.length === 0 && (book.length > 0 || target.key === 'Top' || target.children.length === 0))
    return book.length > 0 ? [inFont('cite', manual ? linked(book) : book)] : []
  const start = manual && !state.inString ? linked(shown) : reference.name === 'link' ? shown : quoted(state, shown)
  if (book.length === 0) return start
  const [before, after] = around(state.language, ' in {}')
  return [
    ...start,
    text(state.face.upperCase ? before.toUpperCase() : before),
    inFont('cite', book),
    ...(after ? [text(after)] : []),
  ]
}

const INTRODUCTIONS = { xref: 'See {}', inforef: 'See {}', pxref: 'see {}', ref: undefined, link: undefined } as const

// Titles full of references to each other would multiply without end.
const MOST_NESTED_TITLES = 100

function labelFor(state: PageState, { target }: Reference, destination: Destination): Content[] {
  const { titles } = state
  // Without a link, the number helps to find the section.
  const section = state.inString && !titles.includes(destination.title) && state.context.ask(sectionOfNode, target.key)
  if (section) return numberedTitle(state, section)
  if (titles.length === 0)
    return defaultLabel(state, state.display ? { ...destination, name: target.children } : destination)
  if (titles.includes(destination.name) || ++state.nestedTitles > MOST_NESTED_TITLES) return [text(target.key)]
  return titles.includes(destination.title)
    ? renderRepeated(state, destination.name, CODE)
    : defaultLabel(state, destination)
}

export function renderReference(state: PageState, reference: Reference): Content[] {
  const { name, target, title, manual, printedManual } = reference
  const label = renderInlines(state, title.length > 0 ? title : reference.label)
  const isInternal = name !== 'inforef' && !target.manual && manual.length + printedManual.length === 0
  const destination = isInternal ? state.context.ask(destinationOf, target.key) : undefined
  const content = destination
    ? [
        createLink(
          { kind: 'reference', name },
          state.titles.length > 0 && state.repeating ? state.hrefInTitle(destination) : state.href(destination),
          title.length + reference.label.length > 0 ? label : labelFor(state, reference, destination),
        ),
      ]
    : externalReference(state, reference, label)
  const phrase = INTRODUCTIONS[name]
  if (!phrase || content.length === 0) return content
  const [before, after] = around(state.language, phrase)
  return [text(state.face.upperCase ? before.toUpperCase() : before), ...content, ...(after ? [text(after)] : [])]
}
