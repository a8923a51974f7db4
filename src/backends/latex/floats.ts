/** As in Texinfo's own TeX, a float stays where it is written. So it may be a table of many pages. */
import type { Blocks, Document, Float, FloatList } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { renderLine } from './inlines.ts'
import { asArgument, command, environment } from './markup.ts'
import { type BookState, labelOf } from './state.ts'

const numberOf = ({ floatNumbers }: Document, float: Float): string | undefined => floatNumbers.get(float)

const floatsOfKind = ({ floatNumbers }: Document, kind: string): Float[] =>
  [...floatNumbers.keys()].filter((float) => float.kind.key === kind)

function renderCaption(state: BookState, float: Float, caption: Blocks = []): string {
  const kind = renderLine(state, float.kind.children, { repeated: true })
  const label = [kind, state.context.ask(numberOf, float)].filter(Boolean).join('~')
  const text = asArgument(renderBlocks(state, caption))
  return label ? `${command('texiFloatLabel', text ? `${label}:` : label)} ${text}` : text
}

export function renderFloat(state: BookState, float: Float): string {
  state.placeAtNextLine(float.name && labelOf(float.name.key))
  const body = renderBlocks(state, float.children)
  const caption = state.takeLabels() + renderCaption(state, float, float.caption ?? float.shortCaption)
  return environment('texiFloat', body + (caption && command('texiCaption', caption)))
}

export function renderFloatList(state: BookState, { kind }: FloatList): string {
  const lines = state.context.ask(floatsOfKind, kind).map((float) => {
    const caption = float.shortCaption ?? float.caption?.filter(({ type }) => type === 'paragraph').slice(0, 1)
    const text = state.with({ repeated: true }, () => renderCaption(state, float, caption))
    return `${command('texiFloatLine', text, labelOf(float.name?.key ?? ''))}\n`
  })
  return lines.join('')
}
