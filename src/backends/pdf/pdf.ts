import {
  aboutManual,
  type Backend,
  type BackendSetup,
  type ContentsEntry,
  checkImages,
  type Document,
  hast,
  imageFiles,
  type RenderContext,
  type Settings,
  translate,
} from '../toolkit.ts'
import { BlockWriter } from './blocks.ts'
import { bookContent, frontMatter, PDF_IMAGES } from './content.ts'
import { imagePath } from './inlines.ts'
import { call, literal, quoted } from './syntax.ts'
import { TEMPLATE } from './template.ts'

const { isAbsolute, isEmpty, isKind, pruneLinks, tag } = hast

export interface Typesetter {
  /** Typst's math for some TeX, or `undefined` if it cannot be converted. */
  formula(tex: string): string | undefined
  /** Typesets a book. `files` are all that it may read, by absolute path. */
  compile(source: string, files: ReadonlyMap<string, Uint8Array>): Uint8Array
}

export interface PdfOptions extends BackendSetup {
  readonly typesetter: Typesetter
}

interface Paper {
  readonly page: string
  readonly fontSize: number
}

const LETTER: Paper = { page: 'paper: "us-letter", margin: (x: 1.25in, y: 1.1in)', fontSize: 11 }
const A4: Paper = { page: 'paper: "a4", margin: (x: 29mm, y: 30mm)', fontSize: 11 }
const PAPERS: readonly [keyof Settings, Paper][] = [
  [
    'smallbook',
    { page: 'width: 7in, height: 9.25in, margin: (x: 0.85in, top: 0.95in, bottom: 0.85in)', fontSize: 10.5 },
  ],
  ['afourpaper', A4],
  ['afourlatex', A4],
  ['afourwide', { ...A4, page: 'paper: "a4", margin: (x: 22mm, y: 28mm)' }],
  ['afivepaper', { page: 'paper: "a5", margin: (x: 16mm, y: 21mm)', fontSize: 9.5 }],
  ['bsixpaper', { page: 'paper: "iso-b6", margin: (x: 12mm, y: 18mm)', fontSize: 8.5 }],
]

const numbersOf = (entries: readonly ContentsEntry[]): [id: string, number: string][] =>
  entries.flatMap(({ id, number, children }) => [[id, number], ...numbersOf(children)])

function preamble(context: RenderContext, today: Date): string {
  const { declared } = context.ask(frontMatter, undefined)
  const { page, fontSize } = PAPERS.find(([name]) => declared[name] !== undefined)?.[1] ?? LETTER
  const about = context.ask(aboutManual, undefined)
  const title = quoted(about.title)
  const authors = about.authors.map((name) => `${quoted(name)},`)
  const date = `datetime(year: ${today.getUTCFullYear()}, month: ${today.getUTCMonth() + 1}, day: ${today.getUTCDate()})`
  const [language = 'en'] = about.language.split('-')
  return `#let base = ${fontSize}pt
#let two-sided = ${declared.setchapternewpage === 'odd' || declared.headings === 'double'}
${TEMPLATE}
#set document(title: ${title}, author: (${authors.join('')}), date: ${date})
#set page(${page}, numbering: "i")
#set text(lang: ${quoted(language)})
#show: book.with(${title})
`
}

const wantsShortContents = ({ landmarks }: Document): boolean =>
  landmarks.some(({ element }) => element.type === 'insertion' && element.name === 'shortcontents')

function bookSource(context: RenderContext, options: PdfOptions): string {
  const { cover, imprint, preface, nodes, contents: outline } = bookContent(context, options)
  const linked = pruneLinks([cover, ...imprint, preface, ...nodes].flat(), isAbsolute)
  const { language } = context.ask(aboutManual, undefined)
  const numbers = new Map(numbersOf(outline))
  const pageWord = language.startsWith('en') ? 'page' : 'p.'
  const writer = new BlockWriter(linked, (id) => numbers.get(id), options.typesetter.formula, pageWord)

  // A Top node with nothing but its title would only repeat the title page.
  const hasPreface = preface.some((node) => !isKind(node, 'section') && !isEmpty(node))
  const anchorsOnly = preface.map((node) =>
    node.type === 'element' && isKind(node, 'section') ? tag('a', { id: node.properties.id }) : node,
  )
  const contents = (title: string, depth: number | 'none'): string =>
    `${call('section', literal(translate(language, title)), 1, '""', false)}\n#outline(title: none, depth: ${depth})`
  const short = context.ask(wantsShortContents, undefined) ? contents('Short Table of Contents', 1) : ''
  return [
    preamble(context, options.today),
    hasPreface ? '' : writer.write(anchorsOnly),
    writer.write(cover),
    ...imprint.map((page) => `#pagebreak()\n${call('text', writer.write(page), 'size: 0.92em')}`),
    numbers.size > 1 ? `${short}\n${contents('Table of Contents', 'none')}` : '#pagebreak(weak: true)',
    hasPreface ? writer.write(preface) : '',
    '#new-page()\n#set page(numbering: "1")\n#counter(page).update(1)',
    ...nodes.map((content) => writer.write(content)),
  ].join('\n')
}

/** A book, set by Typst. Its fallbacks decide between `@iftex` and `@ifnottex`. */
export function pdfBackend(options: PdfOptions): Backend {
  return {
    formats: [],
    fallbacks: 'print',
    check: (document) => checkImages(document, PDF_IMAGES, ({ file }) => `cannot find the image '${file}' for PDF`),
    outputs: () => [options.fileName],
    render(_path, context) {
      const images = context.ask(imageFiles, PDF_IMAGES)
      const files = new Map(images.map(([path, bytes]) => [imagePath(path), bytes]))
      return options.typesetter.compile(bookSource(context, options), files)
    },
  }
}
