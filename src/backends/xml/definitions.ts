import type { Block, Definition, DefinitionForm, DefinitionLine, Inline, Inlines } from '../../syntax/tree.ts'
import { indexTerm } from './index-entries.ts'
import { escapeText, tag } from './markup.ts'
import type { Writer } from './writer.ts'

/** The element for the name that is defined. */
const DEFINED: Record<DefinitionForm, string> = {
  deffn: 'deffunction',
  deftypefn: 'deffunction',
  defvr: 'defvariable',
  deftypevr: 'defvariable',
  deftp: 'defdatatype',
  defcv: 'defclassvar',
  deftypecv: 'defclassvar',
  defop: 'defoperation',
  deftypeop: 'defoperation',
  defline: 'defsymbol',
  deftypeline: 'defsymbol',
}

/** What the braces hold, if a word is just one group. */
export function groupIn([first, ...rest]: Inlines): Inlines | undefined {
  return rest.length === 0 && first?.type === 'style' && first.typed?.name === '(group)' ? first.children : undefined
}

function word(name: string, children: Inlines, writer: Writer): string {
  if (children.length === 0) return ''
  const group = groupIn(children)
  return tag(name, writer.all(group ?? children), { bracketed: group && 'on' })
}

const isCode = (element: Inline): boolean => element.type === 'style' && element.name === 'code'

/** Where parameters have types, plain words are by turns a type and a name. */
function parameters({ form, parameters }: DefinitionLine, writer: Writer): string {
  const hasTypes = form === 'deftp' || (form.startsWith('deftype') && !/(vr|cv)$/.test(form))
  let typeIsNext = hasTypes
  const parameter = (element: Inline): string => {
    const isMarkedUp = element.type !== 'text' && !isCode(element) && !groupIn([element])
    const isType = typeIsNext && !isMarkedUp
    typeIsNext = hasTypes && !isType
    return word(isType ? 'defparamtype' : 'defparam', [element], writer)
  }
  let xml = ''
  for (const element of parameters) {
    if (element.type !== 'text') {
      xml += parameter(element)
      continue
    }
    for (const [value, spaces, delimiter] of element.value.matchAll(/([ \t-\r]+)|([[\](),])|[^ \t-\r[\](),]+/g)) {
      if (delimiter) typeIsNext = hasTypes
      if (spaces) xml += escapeText(spaces)
      else xml += delimiter ? tag('defdelimiter', delimiter) : parameter({ ...element, value })
    }
  }
  return xml
}

/** The text of a definition's index entry, without the braces around its words. */
function entryText({ entry, defined, owner }: DefinitionLine): Inlines {
  const bare = (children: Inlines): Inlines => groupIn(children) ?? children
  const relation = entry?.terms[0]?.children[defined.length]
  return relation ? [...bare(defined), relation, ...bare(owner)] : bare(defined)
}

function definitionTerm(line: DefinitionLine, outer: Writer): string {
  const writer = outer.in('code')
  const { category } = line
  const entry = groupIn(line.defined)?.length === 0 ? '' : indexTerm(line.entry, writer, entryText(line))
  const words = [
    typeof category === 'string'
      ? tag('defcategory', category, { automatic: 'on' })
      : word('defcategory', category, writer),
    word('defclass', line.owner, writer),
    word('deftype', line.dataType, writer),
    word(DEFINED[line.form], line.defined, writer),
    parameters(line, writer),
  ]
  return tag('definitionterm', entry + words.filter(Boolean).join(' '))
}

export function definitionLine(line: DefinitionLine, writer: Writer): string {
  return `${tag(line.name, definitionTerm(line, writer))}\n`
}

const isLine = ({ type }: DefinitionLine | Block): boolean => type === 'definitionLine'

/** In a `@defblock`, each run of lines has a description of its own. */
function blockContents(children: Definition['children'], writer: Writer): string {
  let xml = ''
  let holder = 'beforefirstdefline'
  let text: Block[] = []
  for (const child of children) {
    if (child.type !== 'definitionLine') text.push(child)
    else {
      xml += writer.held(holder, text) + definitionLine(child, writer)
      holder = 'definitionitem'
      text = []
    }
  }
  return xml + writer.held(holder, text)
}

export function definition({ name, children }: Definition, writer: Writer): string {
  const [first, ...rest] = children
  if (name === 'defblock' || first?.type !== 'definitionLine') {
    return `${tag(name, `\n${blockContents(children, writer)}`)}\n`
  }
  const end = rest.findLastIndex(isLine) + 1
  const description = writer.held('definitionitem', rest.slice(end))
  return `${tag(name, `${definitionTerm(first, writer)}\n${writer.all(rest.slice(0, end))}${description}`)}\n`
}
