/** Links and images. */
import type { Element } from 'hast'
import { toHtml } from 'hast-util-to-html'
import { tag } from '../../backends/html/hast.ts'
import { didYouMean } from '../../diagnostics/suggest.ts'
import { baseName } from '../../syntax/host.ts'
import { type Conversion, report } from './conversion.ts'
import { offsetOf, wordsOf } from './elements.ts'
import { escapeArgument, escapeCode, withoutLigatures } from './generated-source.ts'
import { hasContent, type InlineContext, writeInlines, writeRawHtml, writeWords } from './inlines.ts'

const ABSOLUTE = /^([a-z][a-z\d+.-]*:|\/\/)/i

function decoded(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    return part
  }
}

const withScheme = (url: string): string => url.replace(/^\/\//, 'https://').replace(/\s/g, encodeURIComponent)

/** A path that starts with a slash is from the repository's root, which is where a README lies. */
const pathOf = (url: string): string =>
  decoded(url.replace(/[?#].*/s, ''))
    .replace(/^(\.?\/)+/, '')
    .replace(/\s/g, ' ')

function writeUrl(conversion: Conversion, link: Element, href: string, context: InlineContext): void {
  const { out } = conversion
  const email = /^mailto:([^?]*)$/i.exec(href)?.[1]
  const address = email === undefined ? withScheme(href) : decoded(email)
  out.write(`@${email === undefined ? 'uref' : 'email'}{${escapeArgument(address)}`, offsetOf(link))
  if (hasContent(link.children) && wordsOf(link.children, true) !== decoded(address)) {
    out.write(', ')
    writeInlines(conversion, link.children, { ...context, inLink: true })
  }
  out.closeBrace()
}

interface Destination {
  readonly node: string
  readonly manual?: string | undefined
  /** The title of that manual. */
  readonly title?: string
}

function writeReference(conversion: Conversion, link: Element, to: Destination, context: InlineContext): void {
  const { out } = conversion
  // Texinfo allows no reference in a title.
  if (context.onLine) return writeInlines(conversion, link.children, context)
  const words = wordsOf(link.children, true)
  const ofManual = to.manual ? `,, ${escapeArgument(to.manual)}, ${escapeArgument(to.title ?? to.manual)}` : ''
  // Info ends a label at a colon, and can show no image in one.
  if ((conversion.isForInfo && words.includes(':')) || !wordsOf(link.children)) {
    writeInlines(conversion, link.children, context)
    out.addSpace(' ')
    return out.write(`(@pxref{${escapeArgument(to.node)}${ofManual && `,${ofManual}`}})`, offsetOf(link))
  }
  out.write(`@ref{${escapeArgument(to.node)}`, offsetOf(link))
  if (words !== to.node || to.manual) {
    out.write(', ')
    writeInlines(conversion, link.children, { ...context, inLink: true })
  }
  out.write(ofManual)
  out.closeBrace()
}

/** GitHub also takes these for the start of the page. */
const TOP = /^(|top|readme)$/i

export function writeLink(conversion: Conversion, link: Element, context: InlineContext): void {
  const href = String(link.properties.href).trim()
  const [, manual, node] = /^info:([^#]+)#?(.*)/s.exec(decoded(href).replace(/\s+/g, ' ')) ?? []
  if (manual) return writeReference(conversion, link, { manual, node: node || 'Top' }, context)
  if (ABSOLUTE.test(href)) return writeUrl(conversion, link, href, context)

  const path = pathOf(href)
  const linked = conversion.manualAt(path)
  if (!linked) {
    // The file is not part of the output, so a link to it would lead nowhere.
    writeInlines(conversion, link.children, context)
    if (wordsOf(link.children).replace(/^\.\//, '') === path) return
    conversion.out.addSpace(' ')
    return conversion.out.write(`(@file{${escapeCode(path)}})`)
  }
  const { targets } = linked.outline
  const id = decoded(/#(.*)/s.exec(href)?.[1] ?? '').replace(/^user-content-/, '')
  const target = targets.get(id) ?? targets.get(id.toLowerCase()) ?? (TOP.test(id) ? 'Top' : undefined)
  if (target)
    return writeReference(conversion, link, { node: target, manual: linked.name, title: linked.title }, context)
  const message = `no heading ${linked.name ? `of ${path} ` : ''}has the id '${id}', so this link is only text`
  report(conversion, link, 'broken-link', message, didYouMean(id, [...targets.keys()]))
  writeInlines(conversion, link.children, context)
}

/** `@image` takes only files, so an image on the web is an `<img>` in HTML and a link elsewhere. */
function writeRemoteImage(conversion: Conversion, image: Element, context: InlineContext): void {
  const { src, alt = '', width, height } = image.properties
  const address = withScheme(String(src))
  if (conversion.keepsHtml) return writeRawHtml(conversion, toHtml(tag('img', { src: address, alt, width, height })))
  const label = String(alt).trim() || 'image'
  if (context.inLink || /^data:/i.test(address)) return writeWords(conversion, label, image, context)
  const shown = withoutLigatures(escapeArgument(label.replace(/\s+/g, ' ')))
  conversion.out.write(`@uref{${escapeArgument(address)}, ${shown}}`, offsetOf(image))
}

export function writeImage(conversion: Conversion, image: Element, context: InlineContext): void {
  const { src = '', alt = '', width } = image.properties
  if (ABSOLUTE.test(String(src))) return writeRemoteImage(conversion, image, context)
  const [, file = '', extension = ''] = /^(.*?)((?<=[^/])\.\w+)?$/.exec(pathOf(String(src))) ?? []
  if (!file.trim()) return writeWords(conversion, String(alt), image, context)
  const pixels = /^\d+(?=(px)?$)/.exec(String(width))?.[0]
  const description = withoutLigatures(escapeArgument(String(alt).replace(/\s+/g, ' ').trim() || baseName(file)))
  const values = [escapeArgument(file), pixels ? `${Number(pixels) * 0.75}pt` : '', '', description, extension]
  conversion.out.write(`@image{${values.join(',')}}`, offsetOf(image))
}

/** A video or a frame becomes a link to it. */
export function writeEmbedded(conversion: Conversion, element: Element, src: string, context: InlineContext): void {
  if (context.inLink) writeWords(conversion, src, element, context)
  else
    writeLink(conversion, { ...element, properties: { href: src }, children: [{ type: 'text', value: src }] }, context)
}
