import { around, translateIfKnown } from '../../document/words.ts'
import { isTyped, relationOf } from '../../syntax/definition-forms.ts'
import type { Block, Definition, DefinitionLine, Inlines } from '../../syntax/tree.ts'
import { type Content, tag, text } from './hast.ts'
import { renderInlines } from './inlines.ts'
import { renderDescription } from './lists.ts'
import { create, inFont, permalink } from './markup.ts'
import type { Font } from './meaning.ts'
import { CODE, type PageState, PROSE } from './state.ts'

function renderLine(state: PageState, line: DefinitionLine): Content {
  const { name, form, category, owner, dataType, defined, parameters } = line
  const styled = (font: Font, part: Inlines, face = CODE): Content =>
    inFont(
      font,
      state.withFace(face, () => renderInlines(state, part)),
    )
  const onOwnLine =
    state.settings.deftypefnnewline === 'on' && isTyped(form) && /(fn|op)$/.test(form) && dataType.length > 0

  const label =
    typeof category === 'string' ? [text(translateIfKnown(state.language, category))] : renderInlines(state, category)
  if (owner.length > 0) {
    const [before, after] = around(state.language, ` ${relationOf(form) ?? 'of'} {}`)
    label.push(text(before), styled('code', owner), text(after))
  }
  const signature: Content[] =
    dataType.length > 0 ? [styled('dataType', dataType), ...(onOwnLine ? [tag('br', {})] : []), text(' ')] : []
  if (defined.length > 0) signature.push(styled('definedName', defined))
  if (parameters.length > 0) {
    signature.push(
      text(line.tight ? '' : ' '),
      isTyped(form) ? styled('typedParameters', parameters) : styled('parameters', parameters, PROSE),
    )
  }
  const id = state.idOf(line.entry)
  const heading = label.length > 0 ? [create({ kind: 'category', label, endsLine: onOwnLine })] : []
  return create(
    { kind: 'definitionLine', name, form },
    [...heading, tag('span', {}, id === undefined ? signature : [...signature, permalink(id)])],
    id,
  )
}

export function renderDefinition(state: PageState, { name, children }: Definition): Content {
  const content: Content[] = []
  let pending: Block[] = []
  for (const child of children) {
    if (child.type !== 'definitionLine') {
      pending.push(child)
      continue
    }
    renderDescription(state, pending, content)
    pending = []
    content.push(renderLine(state, child))
  }
  renderDescription(state, pending, content)
  const [first] = children
  const form = name !== 'defblock' && first?.type === 'definitionLine' ? first.form : undefined
  return create({ kind: 'definition', name, form }, content)
}
