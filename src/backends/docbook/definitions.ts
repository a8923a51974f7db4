import type { Block, Definition, DefinitionForm, DefinitionLine } from '../../syntax/tree.ts'
import { translate } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { renderIndexEntry } from './index-terms.ts'
import { renderCode } from './inlines.ts'
import { bold, escapeText, tag } from './markup.ts'
import { wordsOf } from './parameters.ts'
import type { BookState } from './state.ts'

const NAME_TAGS: Record<DefinitionForm, string> = {
  deffn: 'function',
  deftypefn: 'function',
  defvr: 'varname',
  deftypevr: 'varname',
  deftp: 'structname',
  defcv: 'property',
  deftypecv: 'property',
  defop: 'methodname',
  deftypeop: 'methodname',
  defline: 'varname',
  deftypeline: 'varname',
}

/** Among the parameters of these, types and names take turns. */
const WITH_TYPES: ReadonlySet<DefinitionForm> = new Set(['deftypefn', 'deftypeop', 'deftp', 'deftypeline'])

function renderParameters(state: BookState, line: DefinitionLine): string {
  let markup = ''
  let expectsType = true
  for (const piece of wordsOf(line)) {
    if (typeof piece === 'string') {
      markup += piece
      if (piece.trim()) expectsType = true
      continue
    }
    const isType: boolean = expectsType && piece.canBeType && WITH_TYPES.has(line.form)
    const content = renderCode(state, piece.children)
    markup += isType ? tag('type', content) : tag('emphasis', content, { role: 'arg' })
    expectsType = !isType
  }
  return markup
}

function renderSignature(state: BookState, line: DefinitionLine): string {
  const { form, category, owner, dataType, defined } = line
  const label =
    typeof category === 'string' ? escapeText(translate(state.language, category)) : renderCode(state, category)
  const hasType = dataType.length > 0 || (form.startsWith('deftype') && defined.length > 0)
  const parts = [
    category.length > 0 && tag('phrase', `${bold(label)}:`, { role: 'category' }),
    owner.length > 0 && tag('ooclass', tag('classname', renderCode(state, owner))),
    hasType && tag('returnvalue', renderCode(state, dataType)),
    defined.length > 0 && tag(NAME_TAGS[form], renderCode(state, defined)),
    renderParameters(state, line),
  ]
  return parts.filter(Boolean).join(' ')
}

function renderLine(state: BookState, line: DefinitionLine): string {
  const signature = state.with({ inSynopsis: true }, () => renderSignature(state, line))
  return `${tag('synopsis', renderIndexEntry(state, line.entry) + signature)}\n`
}

export function renderDefinition(state: BookState, { name, children }: Definition): string {
  const groups: { line?: DefinitionLine; text: Block[] }[] = [{ text: [] }]
  for (const child of children) {
    if (child.type === 'definitionLine') groups.push({ line: child, text: [] })
    else groups.at(-1)?.text.push(child)
  }
  let markup = ''
  for (const group of groups) {
    const { line, text } = group
    if (line) markup += renderLine(state, line)
    // What stands before a line such as `@deffnx` describes nothing.
    const describes = line && text.length > 0 && (name === 'defblock' || group === groups.at(-1))
    const content = renderBlocks(state, text)
    markup += describes ? tag('blockquote', content) : content
  }
  return markup
}
