/** The container of an EPUB: its list of files, and the archive. */
import { strToU8, type Zippable, zipSync } from 'fflate'
import type { Output } from '../toolkit.ts'
import { escapeXml, XML_DECLARATION } from './xhtml.ts'

export interface Publication {
  readonly identifier: string
  readonly title: string
  readonly authors: readonly string[]
  readonly language: string
  readonly isRightToLeft: boolean
  readonly modified: Date
  readonly files: readonly PublicationFile[]
}

export interface PublicationFile {
  readonly path: string
  readonly contents: Output
  /** Such as `nav` or `mathml`. */
  readonly properties?: string | undefined
  /** It is one of the pages that are read in order. */
  readonly inSpine?: boolean
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  xhtml: 'application/xhtml+xml',
  css: 'text/css',
  png: 'image/png',
  jpg: 'image/jpeg',
  jpeg: 'image/jpeg',
  gif: 'image/gif',
  svg: 'image/svg+xml',
}

const mediaType = (path: string): string | undefined => MEDIA_TYPES[path.replace(/.*\./s, '').toLowerCase()]

/** Whether an EPUB can show an image of this name. */
export const isImage = (path: string): boolean => mediaType(path)?.startsWith('image/') ?? false

const CONTAINER = `${XML_DECLARATION}<container version="1.0" xmlns="urn:oasis:names:tc:opendocument:xmlns:container">
<rootfiles><rootfile full-path="EPUB/package.opf" media-type="application/oebps-package+xml"/></rootfiles>
</container>
`

function packageDocument(publication: Publication): string {
  const { identifier, title, authors, language, isRightToLeft, modified, files } = publication
  const items = files.map(({ path, properties }, position) => {
    const type = mediaType(path)
    const more = properties ? ` properties="${properties}"` : ''
    return `<item id="file${position}" href="${path.split('/').map(encodeURIComponent).join('/')}" media-type="${type}"${more}/>\n`
  })
  const spine = files.map(({ inSpine }, position) => (inSpine ? `<itemref idref="file${position}"/>\n` : ''))
  // Readers of EPUB 2 find the cover through a `meta`.
  const cover = files.findIndex(({ properties }) => properties === 'cover-image')
  const creators = authors.map((author) => `<dc:creator>${escapeXml(author)}</dc:creator>\n`)
  return `${XML_DECLARATION}<package xmlns="http://www.idpf.org/2007/opf" version="3.0" unique-identifier="identifier">
<metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:identifier id="identifier">${escapeXml(identifier)}</dc:identifier>
<dc:title>${escapeXml(title)}</dc:title>
<dc:language>${language}</dc:language>
${creators.join('')}<meta property="dcterms:modified">${modified.toISOString().slice(0, 10)}T00:00:00Z</meta>
<meta name="cover" content="file${cover}"/>
</metadata>
<manifest>
${items.join('')}</manifest>
<spine${isRightToLeft ? ' page-progression-direction="rtl"' : ''}>
${spine.join('')}</spine>
</package>
`
}

export function archive(publication: Publication): Uint8Array {
  // A reader knows an EPUB by this file, which must come first and not be compressed.
  const entries: Zippable = {
    mimetype: [strToU8('application/epub+zip'), { level: 0 }],
    'META-INF/container.xml': strToU8(CONTAINER),
    'EPUB/package.opf': strToU8(packageDocument(publication)),
  }
  for (const { path, contents } of publication.files)
    entries[`EPUB/${path}`] = typeof contents === 'string' ? strToU8(contents) : contents
  // Zip keeps local time, so a date that is made in local time gives the same bytes in every zone.
  return zipSync(entries, { mtime: new Date(2000, 0, 1, 12) })
}
