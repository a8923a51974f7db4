import type { Block, Inline, Typed } from '../../syntax/tree.ts'
import { escapeName } from '../toolkit.ts'
import { namedArguments } from './arguments.ts'
import { asTyped } from './commands.ts'
import { definition, definitionLine } from './definitions.ts'
import { list, multitable, table } from './lists.ts'
import { type Attributes, blockTag, escapeText, tag, tagIfAny } from './markup.ts'
import { menu, menuEntry } from './menus.ts'
import { PRESERVED, withLinesJoined } from './preformatted.ts'
import { node, section } from './structure.ts'
import type { Handlers, Writable, Writer } from './writer.ts'

interface Holder {
  readonly name: string
  readonly children: readonly Block[]
  readonly typed?: Typed
}

function holder({ name, children, typed }: Holder, writer: Writer, attributes?: Attributes): string {
  return blockTag(name, namedArguments(name, typed?.arguments ?? [], writer), writer.all(children), attributes)
}

export const BLOCKS: Handlers<Exclude<Writable['type'], Inline['type']>> = {
  paragraph: ({ children }, writer) => tag('para', writer.running().all(children)),
  preformatted({ children }, writer) {
    const text = writer.running().all(children)
    return writer.manner === 'raw' ? text : tag('pre', text, PRESERVED)
  },
  blank: () => '\n',
  lineEnd: ({ spaces = '\n' }) => spaces,
  node,
  section,
  heading: asTyped,
  line: asTyped,
  space: asTyped,
  pagination: asTyped,
  insertion: asTyped,
  printIndex: asTyped,
  floatList: asTyped,
  display({ name, children, typed }, writer) {
    const labels = (typed?.arguments ?? []).map((label, position) =>
      tagIfAny(position === 0 ? 'examplelanguage' : 'examplearg', writer.argument(label)),
    )
    return blockTag(
      name,
      labels.join(''),
      withLinesJoined(children, /example|lisp/.test(name) ? writer.in('code') : writer),
    )
  },
  quotation: holder,
  container: holder,
  region: holder,
  verbatim: (element, writer) =>
    element.typed?.name === 'verbatiminclude'
      ? asTyped(element, writer)
      : blockTag('verbatim', '', escapeText(element.value), PRESERVED),
  displayMath: ({ children }, writer) => blockTag('displaymath', '', writer.in('code').all(children)),
  list,
  table,
  multitable,
  definition,
  definitionLine,
  menu,
  menuEntry,
  float: (float, writer) =>
    holder({ ...float, name: 'float' }, writer, {
      identifier: float.name && escapeName(float.name.key),
      type: float.kind.key,
    }),
}
