/** The pages that `@c man` comments mark. */
import {
  aboutManual,
  type Block,
  type Blocks,
  type Document,
  headingLevel,
  type ManPart,
  type ManSource,
  plainText,
} from '../toolkit.ts'
import type { Page, PageSection } from './page.ts'

interface Part extends ManPart {
  readonly blocks: Block[]
}

const TITLES: Readonly<Record<string, string>> = { SEEALSO: 'SEE ALSO', EXITSTATUS: 'EXIT STATUS' }

/** The customary order. Any other section follows the one that it follows in the source. */
const ORDER =
  'SYNOPSIS,DESCRIPTION,OPTIONS,ENVIRONMENT,EXIT STATUS,FILES,EXAMPLES,BUGS,NOTES,SEE ALSO,AUTHOR,COPYRIGHT'.split(',')

function partsOf({ units }: Document): Part[] {
  const parts: Part[] = []
  for (const block of [...units.values()].flatMap(({ blocks }) => blocks)) {
    if (block.type === 'comment' && block.man) parts.push({ ...block.man, blocks: [] })
    else parts.at(-1)?.blocks.push(block)
  }
  return parts
}

function sectionsOf(parts: readonly Part[]): PageSection[] {
  const sections = new Map<string, { title: string; blocks: Block[]; rank: number }>()
  let rank = 0
  for (const { section, blocks } of parts) {
    const title = TITLES[section] ?? section
    if (ORDER.includes(title)) rank = ORDER.indexOf(title)
    const known = sections.get(title) ?? {
      title,
      blocks: [],
      rank: ORDER.includes(title) ? rank : Math.min(rank, ORDER.indexOf('NOTES')) + 0.5,
    }
    sections.set(title, { ...known, blocks: known.blocks.concat(blocks) })
  }
  return [...sections.values()]
    .sort((one, other) => one.rank - other.rank)
    .map(({ title, blocks }) => ({ title, blocks }))
}

/** The sections of a manual that is laid out as a man page. */
function chaptersOf(document: Document, blocks: Blocks): PageSection[] {
  const sections: { title: string; blocks: Block[] }[] = []
  for (const block of blocks) {
    if (block.type === 'heading' && headingLevel(document, block) === 1)
      sections.push({ title: plainText(block.children).toUpperCase(), blocks: [] })
    else sections.at(-1)?.blocks.push(block)
  }
  return sections
}

/** The parts of each page, by the word that names it or else by the path of its source. */
function groupByPage(parts: readonly Part[]): Map<string, Part[]> {
  const keyOf = ({ page, source }: Part): string => page ?? source.path
  const named = new Set(parts.flatMap(({ page }) => page ?? []))
  // Beside named pages, a file that describes nothing itself has what they share, such as their copyright.
  const isShared = ({ page, source }: Part): boolean =>
    page === undefined &&
    parts.some((other) => other.page !== undefined && (source.isTop || other.source.path === source.path)) &&
    !parts.some((other) => keyOf(other) === source.path && /^(SYNOPSIS|DESCRIPTION)$/.test(other.section))
  const shared = new Set(parts.filter(isShared))
  const keys = new Set(parts.filter((part) => !shared.has(part)).map(keyOf))
  const belongs = (part: Part, key: string): boolean => (shared.has(part) ? named.has(key) : keyOf(part) === key)
  return new Map([...keys].map((key) => [key, parts.filter((part) => belongs(part, key))]))
}

/** The section in which each page is that the parts mention, as in `gpl(7)`. */
function mentionedSections(parts: readonly Part[]): Map<string, string> {
  const paragraphs = parts.flatMap(({ blocks }) => blocks.filter((block) => block.type === 'paragraph'))
  const text = paragraphs.map(({ children }) => plainText(children)).join(' ')
  return new Map(
    [...text.matchAll(/(?<![\w.+-])([\w.+-]+)\(([1-9])\)/g)].map(([, name = '', section = '']) => [name, section]),
  )
}

/** A name from the manual becomes that of a file, so it keeps only harmless characters. */
const fileStem = (name: string): string => name.replace(/^.*[\\/]|\.info$/g, '').replace(/^\.|[^\p{L}\d_.+-]/gu, '_')

export function pagesFromComments(document: Document, configured: readonly string[]): Page[] {
  const parts = partsOf(document)
  const titles = parts.flatMap(({ source }) => source.titles)
  const mentioned = mentionedSections(parts)
  const manual = aboutManual(document)

  const pageOf = (key: string, source: ManSource, own: readonly Part[]): Page => {
    const isNamed = key !== source.path
    const title = isNamed ? titles.find((each) => each.key === key) : source.titles[0]
    const ownName = source.fileName ?? (source.isTop ? manual.name : (title?.name ?? manual.name))
    const stem = fileStem(isNamed ? (title?.name ?? key) : ownName) || 'untitled'
    const path =
      configured.find((each) => each.replace(/\.[^.]*$/, '') === stem) ?? `${stem}.${mentioned.get(stem) ?? 1}`
    const [first] = own
    return {
      path,
      name: title?.name ?? stem,
      description: title?.description ?? source.title ?? manual.titleElements,
      sections: first?.section === '' ? chaptersOf(document, first.blocks) : sectionsOf(own),
    }
  }

  const pages = new Map<string, Page>()
  for (const [key, own] of groupByPage(parts)) {
    const source = own.at(-1)?.source
    const page = source && pageOf(key, source, own)
    // Two files may give the same name, and neither's text may be lost.
    const earlier = page && pages.get(page.path)
    if (page) pages.set(page.path, earlier ? { ...earlier, sections: [...earlier.sections, ...page.sections] } : page)
  }
  return [...pages.values()]
}
