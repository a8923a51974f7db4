/** The start of the Texinfo: what the front matter says, or else what the text suggests. */
import type { ElementContent } from 'hast'
import { isElement } from '../../site/elements.ts'
import { isHeading } from '../../site/headings.ts'
import { splitHeading } from './blocks.ts'
import type { Conversion } from './conversion.ts'
import { isWrapper, offsetOf, wordsOf } from './elements.ts'
import { escapeCode, escapeProse } from './generated-source.ts'
import { hasContent, writeInlines } from './inlines.ts'
import type { Outline } from './outline.ts'

type Fields = ReadonlyMap<string, readonly string[]>

const LONGEST_DESCRIPTION = 120

export const titleOf = (fields: Fields, { title }: Outline, name: string): string =>
  fields.get('title')?.[0] || (title && wordsOf(splitHeading(title).title)) || name

/** The first sentence of the first paragraph that is more than a row of links, if it comes before any section. */
function openingSentence(content: readonly ElementContent[], outline: Outline): string | undefined {
  for (const block of content.filter(isElement)) {
    if (outline.sections.has(block)) return undefined
    const outsideLinks = block.children.filter((child) => !isElement(child) || child.tagName !== 'a')
    if (block.tagName === 'p' && /\p{L}/u.test(wordsOf(outsideLinks))) {
      const sentence = wordsOf(block.children).replace(/(?<=[.!?])\s+\p{Lu}.*|(?<=。).*/u, '')
      if (sentence.length <= LONGEST_DESCRIPTION) return sentence
      return `${[...sentence]
        .slice(0, LONGEST_DESCRIPTION)
        .join('')
        .replace(/[\s,;:]+\S*$/, '')}...`
    }
    const holdsText = !isHeading(block) && (isWrapper(block) || block.tagName === 'blockquote')
    const inner = holdsText ? openingSentence(block.children, outline) : undefined
    if (inner) return inner
  }
  return undefined
}

export function writeHeader(
  conversion: Conversion,
  content: readonly ElementContent[],
  fields: Fields,
  name: string,
): void {
  const { out, outline } = conversion
  const field = (key: string): string | undefined => fields.get(key)?.[0]
  const title = titleOf(fields, outline, name)
  const description = field('description') ?? openingSentence(content, outline)
  const language = field('lang') ?? field('language')
  // A colon would end the entry's label.
  const label = (field('direntry') ?? title).replace(/\s*:.*/, '') || name
  const authors = fields.get('author') ?? []
  const lines = [
    `@setfilename ${escapeCode(name)}.info`,
    `@settitle ${escapeProse(title)}`,
    '@documentencoding UTF-8',
    ...(language && /^[a-z]{2,3}([-_]\w+)?$/.test(language) ? [`@documentlanguage ${language.replace('-', '_')}`] : []),
    '@codequoteundirected on',
    '@codequotebacktick on',
    '@paragraphindent none',
    '',
    `@dircategory ${escapeProse(field('category') ?? 'Miscellaneous')}`,
    '@direntry',
    `* ${escapeCode(label)}: (${escapeCode(name)}).  ${escapeProse(description ?? '')}`.trimEnd(),
    '@end direntry',
    '',
    ...(description ? ['@documentdescription', escapeProse(description), '@end documentdescription', ''] : []),
    ...(authors.length > 0
      ? [
          '@titlepage',
          `@title ${escapeProse(title)}`,
          ...authors.map((author) => `@author ${escapeProse(author)}`),
          '@end titlepage',
          '',
        ]
      : []),
  ]
  for (const line of lines) out.line(line, 0)
  const at = (outline.title && offsetOf(outline.title)) ?? 0
  const heading = outline.title ? splitHeading(outline.title).title : []
  out.line('@node Top', at)
  out.write('@top', at)
  out.addSpace(' ')
  writeInlines(conversion, wordsOf(heading) ? heading : [{ type: 'text', value: title }], { onLine: true })
  out.blankLine()
}

/** DocBook leaves out the Top node, so there the text before the first section needs a chapter of its own. */
export function writeIntroduction(
  { out, outline }: Conversion,
  content: readonly ElementContent[],
  title: string,
): void {
  const first = content.find((node) => node !== outline.title && hasContent([node]))
  if (!first || (isElement(first) && outline.sections.has(first))) return
  // No heading's node has parentheses in its name.
  out.line('@node Top (text)')
  out.line(`@unnumbered ${escapeProse(title)}`)
  out.blankLine()
}
