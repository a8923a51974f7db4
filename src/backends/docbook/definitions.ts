import { translateIfKnown } from '../../document/words.ts'
import type { Block, Definition, DefinitionForm, DefinitionLine, Inline, Inlines } from '../../syntax/tree.ts'
import { renderBlocks } from './blocks.ts'
import { renderIndexEntry } from './index-terms.ts'
import { renderCode } from './inlines.ts'
import { bold, escapeText, optionalTag, tag } from './markup.ts'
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

const SEPARATORS = /([\s()[\],]+)/

/** Each word and each command is a parameter. The strings are what stands between them. */
function splitParameters(parameters: Inlines): (Inline | string)[] {
  return parameters.flatMap((inline): (Inline | string)[] => {
    if (inline.type !== 'text') return [inline]
    const pieces = inline.value.split(SEPARATORS).filter(Boolean)
    return pieces.map((value) => (SEPARATORS.test(value) ? value : { ...inline, value }))
  })
}

function renderParameters(state: BookState, { form, parameters }: DefinitionLine): string {
  let markup = ''
  let expectsType = true
  for (const piece of splitParameters(parameters)) {
    if (typeof piece === 'string') {
      markup += piece
      if (piece.trim()) expectsType = true
      continue
    }
    const canBeType = piece.type === 'text' || (piece.type === 'style' && piece.name === 'code')
    const isType: boolean = expectsType && canBeType && WITH_TYPES.has(form)
    const content = renderCode(state, [piece])
    markup += isType ? tag('type', content) : tag('emphasis', content, { role: 'arg' })
    expectsType = !isType
  }
  return markup
}

function renderLine(state: BookState, line: DefinitionLine): string {
  const { form, category, owner, dataType, defined, entry } = line
  const label =
    typeof category === 'string' ? escapeText(translateIfKnown(state.language, category)) : renderCode(state, category)
  const parts = [
    label && tag('phrase', `${bold(label)}:`, { role: 'category' }),
    optionalTag('ooclass', optionalTag('classname', renderCode(state, owner))),
    optionalTag('returnvalue', renderCode(state, dataType)),
    optionalTag(NAME_TAGS[form], renderCode(state, defined)),
    renderParameters(state, line),
  ]
  return `${tag('synopsis', renderIndexEntry(state, entry) + parts.filter(Boolean).join(' '))}\n`
}

export function renderDefinition(state: BookState, { children }: Definition): string {
  let markup = ''
  let text: Block[] = []
  let afterLine = false
  const endText = (isLast: boolean): void => {
    const content = renderBlocks(state, text)
    const describes =
      afterLine && text.length > 0 && (isLast || text.some(({ type }) => type !== 'indexEntry' && type !== 'blank'))
    markup += describes ? tag('blockquote', content) : content
    text = []
  }
  for (const child of children) {
    if (child.type === 'definitionLine') {
      endText(false)
      markup += renderLine(state, child)
      afterLine = true
    } else text.push(child)
  }
  endText(true)
  return markup
}
