import type { Float, FloatList, Inlines } from '../../syntax/tree.ts'
import { floatLabel, hasFloats, labelledFloats } from '../questions.ts'
import { renderBlocks, renderLabelled } from './blocks.ts'
import { type Content, element, link, tag } from './hast.ts'
import { renderRepeated } from './inlines.ts'
import { create } from './markup.ts'
import { destinationOf } from './questions.ts'
import { type PageState, PROSE } from './state.ts'

export function renderFloat(state: PageState, float: Float): Content {
  const label = state.context.ask(floatLabel, float)
  const caption = float.caption ?? float.shortCaption
  const { alignment } = state
  state.alignment = undefined
  const content = renderBlocks(state, float.children)
  const children: Inlines = caption ? [...label, { type: 'text', at: 0, value: ': ' }] : label
  const prefix: Inlines = label.length > 0 ? [{ type: 'style', at: 0, name: 'strong', children }] : []
  const source = float.caption ? 'caption' : caption && 'shortcaption'
  const below = renderLabelled(state, prefix, caption ?? [])
  if (below.length > 0) content.push(create({ kind: 'caption', source }, below))
  state.alignment = alignment
  return create({ kind: 'float' }, content, state.idOf(float))
}

export function renderFloatList(state: PageState, { kind }: FloatList): Content | undefined {
  if (state.repeating || !state.context.ask(hasFloats, kind)) return undefined
  const content = state.context.ask(labelledFloats, kind).flatMap(({ float, label }) => {
    const destination = state.context.ask(destinationOf, float.name?.key ?? '')
    const name = renderRepeated(state, label, PROSE)
    const className = float.shortCaption
      ? 'shortcaption-in-listoffloats'
      : float.caption
        ? 'caption-in-listoffloats'
        : ''
    const caption = state.repeated(PROSE, () => renderBlocks(state, float.shortCaption ?? float.caption ?? []))
    return [
      tag('dt', {}, destination ? [link(state.href(destination), name)] : name),
      element('dd', className, caption),
    ]
  })
  return create({ kind: 'terms', name: 'listoffloats' }, content)
}
