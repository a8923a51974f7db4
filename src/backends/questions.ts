/** The questions that more than one backend asks. */

import { type Document, type DocumentSection, type FrontMatter, perDocument } from '../document/document.ts'
import { shiftedHeadings, writtenHeadingLevel } from '../document/outline.ts'
import { around } from '../document/words.ts'
import type { NameOf } from '../syntax/commands.ts'
import type { Float, Heading, Inlines, Section } from '../syntax/tree.ts'

export interface SectionFacts {
  readonly command: NameOf<'section'>
  readonly level: number
  /** What stands before the title, such as `2.1` or `Appendix B`. */
  readonly prefix: string
  readonly title: Inlines
}

export function describeSection({ command, level, number, element, language }: DocumentSection): SectionFacts {
  const prefix =
    command === 'appendix' && element.name === command && number ? around(language, 'Appendix {}').join(number) : number
  return { command, level, prefix, title: element.children }
}

export function sectionFacts(document: Document, element: Section): SectionFacts | undefined {
  const section = document.sections.get(element)
  return section && describeSection(section)
}

export function sectionOfNode(document: Document, key: string): SectionFacts | undefined {
  const section = document.units.get(key)?.node?.section
  return section && describeSection(section)
}

const movedHeadings = perDocument(({ landmarks }) => shiftedHeadings(landmarks))

/** 1 for a heading like a chapter's, down to 4. */
export const headingLevel = (document: Document, heading: Heading): number =>
  movedHeadings(document).get(heading) ?? writtenHeadingLevel(heading)

export const frontMatter = (document: Document): FrontMatter => document.front

export const regionBlocks = (document: Document, name: NameOf<'region'>): FrontMatter['regions'][typeof name] =>
  document.front.regions[name]

/** A float's kind and number, such as `Figure 2.1`. */
export function floatLabel(document: Document, float: Float): Inlines {
  const number = document.floatNumbers.get(float)
  const kind = float.kind.children
  return number === undefined
    ? kind
    : [...kind, { type: 'text', at: 0, value: kind.length > 0 ? ` ${number}` : number }]
}

export function labelledFloats(document: Document, kind: string): { float: Float; label: Inlines }[] {
  const floats = [...document.floatNumbers.keys()].filter((float) => float.kind.key === kind)
  return floats.map((float) => ({ float, label: floatLabel(document, float) }))
}

export const hasFloats = ({ landmarks }: Document, kind: string): boolean =>
  landmarks.some(({ element }) => element.type === 'float' && element.kind.key === kind)

/** The letter or number of an item of `@enumerate`. After `z` comes `aa`. */
export function itemNumber(start: string, position: number): string {
  if (/^\d/.test(start)) return String(Number(start) + position)
  const base = start < 'a' ? 65 : 97
  let letters = ''
  for (let rest = start.charCodeAt(0) - base + position; rest >= 0; rest = Math.floor(rest / 26) - 1) {
    letters = String.fromCharCode(base + (rest % 26)) + letters
  }
  return letters
}
