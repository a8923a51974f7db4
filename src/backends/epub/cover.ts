/** The cover of an EPUB: the configuration's image, or else one made of the title and the authors. */
import type { Diagnostic, Document } from '../toolkit.ts'
import { isImage, type PublicationFile } from './package.ts'
import { escapeXml, XML_DECLARATION } from './xhtml.ts'

const [WIDTH, HEIGHT, MARGIN] = [1600, 2400, 150]
const TITLE_SIZES = [190, 160, 130, 100, 80]
const MOST_TITLE_LINES = 5
const AUTHOR_SIZE = 72
const MOST_AUTHOR_LINES = 6

const WIDE = /[\u1100-\u115f\u2e80-\ud7a3\uf900-\ufaff\uff00-\uff60]/
const WORD = new RegExp(`${WIDE.source}|(?:(?!${WIDE.source})\\S)+\\s*|\\s+`, 'g')

/** The reader chooses the font, so this is a generous guess, in ems. */
const widthOf = (text: string): number =>
  [...text].reduce((sum, character) => sum + (WIDE.test(character) ? 1 : /\p{Lu}/u.test(character) ? 0.76 : 0.56), 0)

const fits = (line: string, size: number): boolean => widthOf(line.trimEnd()) * size <= WIDTH - 2 * MARGIN

/** SVG does not break lines. */
function wrap(text: string, size: number): string[] {
  const lines: string[] = []
  for (const word of text.match(WORD) ?? []) {
    const last = lines.pop()
    if (last === undefined) lines.push(word)
    else lines.push(...(fits(last + word, size) ? [last + word] : [last, word]))
  }
  return lines.map((line) => line.trim())
}

function textLines(lines: readonly string[], size: number, top: number, colour: string): string {
  const style = `text-anchor="middle" font-family="Georgia, serif" font-size="${size}" fill="${colour}"`
  const line = (text: string, position: number): string =>
    `<text x="${WIDTH / 2}" y="${Math.round(top + size * (1 + 1.25 * position))}" ${style}>${escapeXml(text)}</text>\n`
  return lines.map(line).join('')
}

function drawCover(title: string, authors: readonly string[], isRightToLeft: boolean): string {
  const suits = (size: number): boolean =>
    wrap(title, size).length <= MOST_TITLE_LINES && wrap(title, size).every((line) => fits(line, size))
  const size = TITLE_SIZES.find(suits) ?? Math.min(...TITLE_SIZES)
  const titleLines = wrap(title, size)
  const authorLines = authors.flatMap((author) => wrap(author, AUTHOR_SIZE)).slice(0, MOST_AUTHOR_LINES)
  const direction = isRightToLeft ? ' direction="rtl"' : ''
  return `${XML_DECLARATION}<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}"${direction}>
<rect width="${WIDTH}" height="${HEIGHT}" fill="#f6f3ec"/>
<rect width="${WIDTH}" height="1600" fill="#1d4477"/>
${textLines(titleLines, size, 800 - (titleLines.length * size * 1.25) / 2, '#ffffff')}${textLines(authorLines, AUTHOR_SIZE, 1720, '#1d4477')}</svg>
`
}

/** The configuration's image, if it is there and an EPUB can hold it. */
export function ownCover({ files }: Document, name: string | undefined): PublicationFile | undefined {
  const contents = name && isImage(name) ? files.read(name) : undefined
  return contents && { path: `texi/cover${name?.replace(/.*\./s, '.').toLowerCase()}`, contents }
}

export const plainCover = (title: string, authors: readonly string[], isRightToLeft: boolean): PublicationFile => ({
  path: 'texi/cover.svg',
  contents: drawCover(title, authors, isRightToLeft),
})

export function checkCover(document: Document, name: string | undefined): Diagnostic[] {
  if (name === undefined || ownCover(document, name)) return []
  const message = `cannot use '${name}' as the cover of the EPUB, so it gets a plain one`
  const hint = 'name a PNG, JPEG, GIF or SVG file beside the manual, or in a folder of "include"'
  return [{ severity: 'warning', code: 'missing-image', file: document.path, message, hint }]
}
