import type { Document } from '../../document/document.ts'
import type { Heading, Inlines, Section } from '../../syntax/tree.ts'
import { describeSection, headingLevel, type SectionFacts, sectionFacts } from '../questions.ts'
import { drawLine, lineText } from './inlines.ts'
import type { Layout } from './layout.ts'
import { textWidth } from './width.ts'

const UNDERLINES = '**=-.'

function drawUnderlined(layout: Layout, prefix: string, title: Inlines, level: number): void {
  const { sheet, frame } = layout
  const drawn = layout.aside(() => drawLine(layout, 0, title))
  const text = prefix ? `${prefix} ${drawn}` : String(drawn)
  for (const { subject } of drawn.marks) sheet.mark(subject)
  if (text.trim() === '') return
  const indent = ' '.repeat(frame.indent)
  sheet.write(`${indent}${text}\n${indent}${UNDERLINES.charAt(level).repeat(textWidth(text))}`)
}

function drawTitle(layout: Layout, prefix: string, title: Inlines, level: number): void {
  if (title.length > 0) {
    layout.sheet.emptyLine()
    drawUnderlined(layout, prefix, title, level)
    layout.sheet.endLine()
    layout.sheet.emptyLine()
  }
  layout.paragraphs = 0
}

const manualTitle = (document: Document): Inlines => document.front.metadata.settitle ?? []

export function drawSection(layout: Layout, element: Section): void {
  const section = layout.context.ask(sectionFacts, element)
  layout.paragraphs = 0
  if (!section || section.command === 'part') return
  const untitled = element.name === 'top' && section.title.length === 0
  drawTitle(
    layout,
    section.prefix,
    untitled ? layout.context.ask(manualTitle, undefined) : section.title,
    section.level,
  )
}

export function drawHeading(layout: Layout, heading: Heading): void {
  drawTitle(layout, '', heading.children, layout.context.ask(headingLevel, heading))
}

export function drawTitleFont(layout: Layout, title: Inlines): void {
  drawUnderlined(layout, '', title, 0)
}

const allSections = (document: Document): SectionFacts[] => [...document.sections.values()].map(describeSection)

export function drawContents(layout: Layout, short: boolean): void {
  const sections = layout.context.ask(allSections, undefined)
  if (sections.length === 0) return
  const topLevel = 1 + sections.reduce((least, { level }) => Math.min(least, level), 4)
  for (const { prefix, title, level } of sections) {
    if (short && level > topLevel) continue
    const indent = ' '.repeat(2 * Math.max(0, level - topLevel))
    layout.sheet.write(`${indent}${prefix ? `${prefix} ` : ''}${lineText(layout, title)}\n`)
  }
}
