import type { NameOf } from '../syntax/commands.ts'
import type { Float, Heading, Section, Setting } from '../syntax/tree.ts'
import type { DocumentNode, DocumentSection, Located } from './document.ts'
import type { Report } from './report.ts'

type SectionName = NameOf<'section'>

/** The commands of each family, by level. */
const NUMBERED: readonly SectionName[] = ['top', 'chapter', 'section', 'subsection', 'subsubsection']
const UNNUMBERED: readonly SectionName[] = [
  'top',
  'unnumbered',
  'unnumberedsec',
  'unnumberedsubsec',
  'unnumberedsubsubsec',
]
const APPENDIX: readonly SectionName[] = ['top', 'appendix', 'appendixsec', 'appendixsubsec', 'appendixsubsubsec']
const DEEPEST = 4

function familyOf(name: SectionName): readonly SectionName[] {
  if (name.startsWith('appendix')) return APPENDIX
  return NUMBERED.includes(name) && name !== 'top' ? NUMBERED : UNNUMBERED
}

function writtenLevel(name: SectionName): number {
  if (name === 'part') return 0
  return name === 'centerchap' ? 1 : name === 'appendixsection' ? 2 : familyOf(name).indexOf(name)
}

const shiftOf = ({ name }: Setting): number => (name === 'lowersections' ? 1 : name === 'raisesections' ? -1 : 0)

/** A level after `@raisesections` and `@lowersections`. */
function shiftLevel(level: number, shift: number): number {
  return level === 0 ? 0 : Math.min(DEEPEST, Math.max(1, level + shift))
}

/** Gives each section its number as it comes. */
class Numbering {
  private readonly counts = [0, 0, 0, 0, 0]
  private readonly unnumbered = [false, false, false, false, false]
  private topLevel: number | undefined
  private inAppendix = false

  next(level: number, family: readonly SectionName[]): string {
    if (level === 0) return ''
    this.topLevel = Math.min(this.topLevel ?? level, level)
    const { counts, topLevel } = this
    this.unnumbered[level] = family === UNNUMBERED
    counts.fill(0, level + 1)
    if (family === UNNUMBERED) return ''
    if (family === APPENDIX && level === topLevel && !this.inAppendix) {
      this.inAppendix = true
      counts[level] = 0
    }
    counts[level] = (counts[level] ?? 0) + 1
    if (this.unnumbered.slice(topLevel, level).includes(true)) return ''
    const [first = 0, ...rest] = counts.slice(topLevel, level + 1)
    return [this.inAppendix ? String.fromCharCode(64 + first) : first, ...rest].join('.')
  }
}

export interface Outline {
  readonly sections: Map<Section, DocumentSection>
  readonly outline: DocumentSection[]
}

/** Nests and numbers the sections, and pairs them with their nodes. */
export function buildOutline(landmarks: readonly Located[], report: Report): Outline {
  const sections = new Map<Section, DocumentSection>()
  const outline: DocumentSection[] = []
  const numbering = new Numbering()
  let previous: DocumentSection | undefined
  let shift = 0
  let language: string | undefined

  const correctedLevel = (located: Located, name: SectionName): number => {
    const level = shiftLevel(writtenLevel(name), shift)
    if (!previous) return level
    if (level > previous.level + 1) {
      report(
        located,
        'skipped-level',
        `@${name} is too deep to follow @${previous.command}`,
        `write @${familyOf(name)[previous.level + 1]}, or add the level that is missing`,
      )
      return previous.level + 1
    }
    const shallowest = outline[0]?.level ?? 0
    if (name === 'part' || level >= shallowest || (name === 'top' && previous.level === 0)) return level
    report(located, 'section-level', `@${name} is lowered to the level of the manual's first section`)
    return shallowest
  }

  for (const located of landmarks) {
    const { element, unit } = located
    if (element.type === 'setting') shift += shiftOf(element)
    if (element.type === 'setting' && element.name === 'documentlanguage') language = element.value
    if (element.type !== 'section') continue
    const { name } = element
    const level = correctedLevel(located, name)
    const family = familyOf(name)
    let parent = previous
    while (parent && parent.level >= level) parent = parent.parent
    // Appendices belong to a part only if it starts with one.
    if (
      name === 'appendix' &&
      parent?.command === 'part' &&
      parent.children[0] &&
      parent.children[0].command !== 'appendix'
    ) {
      parent = undefined
    }
    const node: DocumentNode | undefined = name !== 'part' && !unit.node?.section ? unit.node : undefined
    const section: DocumentSection = {
      element,
      command: level === writtenLevel(name) ? name : (family[level] ?? name),
      level,
      number: numbering.next(level, family),
      language,
      node,
      part: previous?.command === 'part' && name !== 'part' ? previous : undefined,
      parent,
      children: [],
    }
    if (node) node.section = section
    ;(parent?.children ?? outline).push(section)
    sections.set(element, section)
    previous = section
  }
  return { sections, outline }
}

const HEADING_LEVELS: Record<Heading['name'], number> = {
  majorheading: 1,
  chapheading: 1,
  heading: 2,
  subheading: 3,
  subsubheading: 4,
}

export const writtenHeadingLevel = ({ name }: Heading): number => HEADING_LEVELS[name]

/** The headings that `@raisesections` or `@lowersections` have moved, each with its level. */
export function shiftedHeadings(landmarks: readonly Located[]): Map<Heading, number> {
  const levels = new Map<Heading, number>()
  let shift = 0
  for (const { element } of landmarks) {
    if (element.type === 'setting') shift += shiftOf(element)
    else if (element.type === 'heading' && shift !== 0)
      levels.set(element, shiftLevel(writtenHeadingLevel(element), shift))
  }
  return levels
}

/** The chapters of a manual: the children of `@top` and of every `@part`, and those that belong to neither. */
export function chaptersOf(outline: readonly DocumentSection[]): DocumentSection[] {
  return outline.flatMap((section) => (section.level === 0 ? section.children : [section]))
}

/** Labelled floats are counted by kind: within their chapter if it has a number, else through the manual. */
export function numberFloats(landmarks: readonly Located[], sections: Outline['sections']): Map<Float, string> {
  const numbers = new Map<Float, string>()
  const inManual = new Map<string, number>()
  let inChapter = new Map<string, number>()
  let chapter = ''
  const count = (counts: Map<string, number>, kind: string): number => {
    const number = (counts.get(kind) ?? 0) + 1
    counts.set(kind, number)
    return number
  }
  for (const { element } of landmarks) {
    const section = element.type === 'section' ? sections.get(element) : undefined
    if (section && (section.level <= 1 || !section.parent)) {
      chapter = section.number
      inChapter = new Map()
    } else if (element.type === 'float' && element.name) {
      const overall = count(inManual, element.kind.key)
      numbers.set(element, chapter ? `${chapter}.${count(inChapter, element.kind.key)}` : String(overall))
    }
  }
  return numbers
}
