/** Nodes and sections. */

import type { Blocks, Name, Node, Section } from '../../syntax/tree.ts'
import { escapeName } from '../toolkit.ts'
import { startTag, tag } from './markup.ts'
import { nestingOf, pointersOf } from './questions.ts'
import type { Writer } from './writer.ts'

const DIRECTIONS = ['next', 'prev', 'up'] as const

/** A pointer that a menu implies is left empty if it leads to another manual. */
function impliedName({ key, children, manual }: Name, writer: Writer): string {
  if (manual) return ''
  return key === 'Top' ? key : writer.all(children)
}

function pointers(element: Node, writer: Writer): string[] {
  const targets = writer.context.ask(pointersOf, element)
  const count = DIRECTIONS.findLastIndex((direction) => targets[direction]) + 1
  return DIRECTIONS.slice(0, count).map((direction, position) => {
    const target = targets[direction]
    const name = `node${direction}`
    if (element.pointers) return tag(name, target ? writer.argument(element.typed?.arguments[position + 1]) : '')
    return target ? tag(name, impliedName(target, writer), { automatic: 'on' }) : ''
  })
}

export function node(element: Node, outer: Writer): string {
  const writer = outer.in('code')
  const name = tag('nodename', writer.all(element.name.children))
  return `${tag('node', name + pointers(element, writer).join(''), { identifier: escapeName(element.name.key) })}\n`
}

/** The start of a section. `nested` ends it. */
export function section(element: Section, writer: Writer): string {
  const { command } = writer.context.ask(nestingOf, element)
  const originalcommand = command === element.name ? undefined : element.name
  return `${startTag(command, { originalcommand })}${tag('sectiontitle', writer.all(element.children))}\n`
}

/** The blocks of a manual, with each section around its text and its subsections. */
export function nested(blocks: Blocks, writer: Writer): string {
  let xml = ''
  let endTags = ''
  for (const block of blocks) {
    if (block.type === 'node' || block.type === 'section' || block.typed?.name === 'bye') {
      xml += endTags
      endTags = ''
    }
    xml += writer.all([block])
    if (block.type !== 'section') continue
    for (const command of writer.context.ask(nestingOf, block).closes) endTags += `</${command}>\n`
  }
  return xml + endTags
}
