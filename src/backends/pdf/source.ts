/** Puts the Typst source of a book together. */
import {
  aboutManual,
  type BackendSetup,
  type ContentsEntry,
  type Document,
  hast,
  isRightToLeft,
  type RenderContext,
  translate,
} from '../toolkit.ts'
import { BlockWriter, type BookTools, type ContentsLine } from './blocks.ts'
import { bookContent, frontMatter } from './content.ts'
import { type FontCatalogue, type FontSettings, fontDefinitions, fontLanguage } from './fonts.ts'
import { type PaperName, paperFor } from './papers.ts'
import { call, literal, quoted } from './syntax.ts'
import { TEMPLATE } from './template.ts'

const { isAbsolute, isEmpty, isKind, pruneLinks, tag } = hast

export interface SourceOptions extends BackendSetup, Pick<BookTools, 'formula' | 'highlight'> {
  readonly settings: FontSettings & { readonly paper?: PaperName | undefined }
  readonly fonts: FontCatalogue
}

export interface BookSource {
  readonly text: string
  /** The key of the unit from which a line of the text comes. Lines count from 0. */
  unitAt(line: number): string | undefined
}

const numbersOf = (entries: readonly ContentsEntry[]): [id: string, number: string][] =>
  entries.flatMap(({ id, number, children }) => [[id, number], ...numbersOf(children)])

function preamble(context: RenderContext, { today, settings, fonts }: SourceOptions, body: readonly string[]): string {
  const { declared } = context.ask(frontMatter, undefined)
  const { page, fontSize } = paperFor(settings.paper, declared)
  const about = context.ask(aboutManual, undefined)
  const title = quoted(about.title)
  const authors = about.authors.map((name) => `${quoted(name)},`)
  const date = `datetime(year: ${today.getUTCFullYear()}, month: ${today.getUTCMonth() + 1}, day: ${today.getUTCDate()})`
  const [language = 'en', region] = about.language.split('-')
  return `#let base = ${fontSize}pt
#let two-sided = ${declared.setchapternewpage === 'odd' || declared.headings === 'double'}
#let right-to-left = ${isRightToLeft(about.language)}
${fontDefinitions(settings, fontLanguage(about.language, body), fonts)}
${TEMPLATE}
#set document(title: ${title}, author: (${authors.join('')}), date: ${date})
#set page(${page}, numbering: "i")
#set text(lang: ${quoted(language)}, region: ${region ? quoted(region) : 'none'})
#show: book.with(${title})
`
}

const wantsShortContents = ({ landmarks }: Document): boolean =>
  landmarks.some(({ element }) => element.type === 'insertion' && element.name === 'shortcontents')

/** Typst's own outline is empty in its first pass, which moves every page and so costs another pass. */
function tablesOfContents(context: RenderContext, lines: readonly ContentsLine[]): string {
  const { language } = context.ask(aboutManual, undefined)
  const table = (title: string, shown: readonly ContentsLine[]): string =>
    `${call('section', literal(translate(language, title)), 1, '""')}\n${shown.map(({ markup }) => markup).join('\n')}\n`
  const chapters = lines.filter(({ level }) => level <= 1)
  const short = context.ask(wantsShortContents, undefined) ? table('Short Table of Contents', chapters) : ''
  return short + table('Table of Contents', lines)
}

/** Joins parts of the source, each with the key of its unit. Only their lengths are kept, since they can be large. */
function joinParts(parts: readonly (readonly [key: string | undefined, markup: string])[]): BookSource {
  let lines = 0
  const ends = parts.map(([key, markup]) => {
    lines += markup.split('\n').length
    return { key, end: lines }
  })
  const text = parts.map(([, markup]) => markup).join('\n')
  return { text, unitAt: (line) => ends.find(({ end }) => line < end)?.key }
}

export function bookSource(context: RenderContext, options: SourceOptions): BookSource {
  const { cover, imprint, preface, nodes, contents } = bookContent(context, options)
  const numbers = new Map(numbersOf(contents))
  const writer = new BlockWriter({
    linked: pruneLinks([cover, ...imprint, preface, ...nodes.map(([, content]) => content)].flat(), isAbsolute),
    numberOf: (id) => numbers.get(id),
    pagePhrase: translate(context.ask(aboutManual, undefined).language, 'page {}'),
    formula: options.formula,
    highlight: options.highlight,
  })

  // A Top node with nothing but its title would only repeat the title page.
  const hasPreface = preface.some((node) => !isKind(node, 'section') && !isEmpty(node))
  const anchorsOnly = preface.map((node) =>
    node.type === 'element' && isKind(node, 'section') ? tag('a', { id: node.properties.id }) : node,
  )
  const titlePages = [
    hasPreface ? '' : writer.write(anchorsOnly),
    writer.write(cover),
    ...imprint.map((page) => `#pagebreak()\n${call('text', writer.write(page), 'size: 0.92em')}`),
  ]
  const body: [key: string | undefined, markup: string][] = [
    ['Top', hasPreface ? writer.write(preface) : ''],
    [undefined, '#new-page()\n#set page(numbering: "1")\n#counter(page).update(1)'],
    ...nodes.map(([key, content]): [string, string] => [key, writer.write(content)]),
  ]
  const tables = numbers.size > 1 ? tablesOfContents(context, writer.contents) : '#pagebreak(weak: true)'
  const start = preamble(
    context,
    options,
    body.map(([, markup]) => markup),
  )
  return joinParts([[undefined, [start, ...titlePages, tables].join('\n')], ...body])
}
