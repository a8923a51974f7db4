/** Texinfo's nodes and sections follow one another, while DocBook's nest. */

import type { Document, DocumentNode, DocumentSection, Settings } from '../../document/document.ts'
import type { Block, Inlines } from '../../syntax/tree.ts'
import { escapeName } from '../toolkit.ts'

export interface Opening {
  readonly tag: string
  readonly label: string | undefined
  readonly title: Inlines
  readonly language: string | undefined
}

/** A section up to its first subsection, or text that no section starts. */
export interface Division {
  /** The elements that end before it, innermost first. */
  readonly closes: readonly string[]
  readonly opening: Opening | undefined
  /** The id of its node. */
  readonly id: string | undefined
  /** Those in force at the start of its node, if it starts there. */
  readonly settings: Settings | undefined
  readonly blocks: Block[]
}

/** An unnumbered chapter whose node has one of these names becomes the element of that name. */
const SPECIAL_CHAPTERS: ReadonlySet<string> = new Set(['acknowledgements', 'colophon', 'dedication', 'preface'])

function tagOf({ command, level, node }: DocumentSection): string {
  if (command === 'part' || command === 'appendix') return command
  if (level > 1) return `sect${level - 1}`
  const name = node?.element.name.key.toLowerCase() ?? ''
  return command === 'unnumbered' && SPECIAL_CHAPTERS.has(name) ? name : 'chapter'
}

function openingOf(section: DocumentSection): Opening {
  const tag = tagOf(section)
  const label = SPECIAL_CHAPTERS.has(tag) ? undefined : section.number
  return { tag, label, title: section.element.children, language: section.language }
}

function isInside(section: DocumentSection | undefined, outer: DocumentSection): boolean {
  // The chapters are not inside `@top`, as far as DocBook goes.
  if (outer.command === 'top') return false
  for (let parent = section?.parent; parent; parent = parent.parent) if (parent === outer) return true
  return false
}

/** The book's divisions in order; the last is empty, and ends what is still open. */
export function divisionsOf(document: Document): Division[] {
  const sections = [...document.sections.values()]
  const divisions: Division[] = []
  const open: DocumentSection[] = []
  let sectionsPassed = 0

  const start = (section: DocumentSection | undefined, node?: DocumentNode, settings?: Settings): void => {
    const next = section ?? sections[sectionsPassed]
    const ended = open.splice(open.findLastIndex((outer) => isInside(next, outer)) + 1)
    if (section) open.push(section)
    // The text of a part goes into the chapter that it introduces.
    const previous = divisions.at(-1)
    const carried = section?.part && previous?.opening?.tag === 'part' ? previous.blocks.splice(0) : []
    divisions.push({
      closes: ended.reverse().map(tagOf),
      opening: section && openingOf(section),
      id: node && escapeName(node.element.name.key),
      settings,
      blocks: carried,
    })
  }

  for (const { key, node, blocks, settings } of document.units.values()) {
    // A book has no place for the Top node, nor for loose text before the nodes.
    let isShown = node ? key !== 'Top' : document.units.size === 1
    // A section starts at its node, unless a part starts between the two.
    const opensAtNode = blocks.find((block) => block.type === 'section') === node?.section?.element
    if (isShown && (opensAtNode || !node?.section)) start(node?.section, node, settings)
    for (const block of blocks) {
      const section = block.type === 'section' ? document.sections.get(block) : undefined
      if (section) {
        // A part ends the Top node, and any other section ends the loose text.
        if (node ? section.command === 'part' : section.command !== 'part') isShown = true
        if (isShown && !(section.node && opensAtNode)) start(section, section.node)
        sectionsPassed++
      } else if (isShown) divisions.at(-1)?.blocks.push(block)
    }
  }
  start(undefined)
  return divisions
}
