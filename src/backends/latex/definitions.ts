import type { Block, Definition, DefinitionLine } from '../toolkit.ts'
import { renderBlocks } from './blocks.ts'
import { renderLine } from './inlines.ts'
import { described } from './lists.ts'
import { command, environment } from './markup.ts'
import { phrase } from './references.ts'
import type { BookState } from './state.ts'

function renderCategory(state: BookState, { form, category, owner }: DefinitionLine): string {
  const kind = typeof category === 'string' ? phrase(state, category) : renderLine(state, category, { repeated: true })
  if (owner.length === 0) return kind
  const name = command('texiCode', renderLine(state, owner, { code: true, repeated: true }))
  return kind + phrase(state, form.endsWith('op') ? ' on {}' : ' of {}', name)
}

function renderDefinitionLine(state: BookState, line: DefinitionLine): string {
  const { form, dataType, defined, parameters, tight, entry } = line
  const labels = state.takeLabels() + state.place(entry && state.entryLabels.get(entry))
  const part = (style: string, elements: DefinitionLine['defined']): string =>
    elements.length > 0 ? command(style, renderLine(state, elements, { code: true })) : ''
  const isOnOwnLine = state.settings.deftypefnnewline === 'on' && (form === 'deftypefn' || form === 'deftypeop')
  const type = part('texiCode', dataType)
  const name = part('texiDefined', defined)
  const rest = part(form.startsWith('deftype') ? 'texiCode' : 'texiParameters', parameters)
  const signature = `${type}${type && (isOnOwnLine ? '\\texiBreak{}' : ' ')}${name}${rest && !tight ? ' ' : ''}${rest}`
  return command('texiDefinition', renderCategory(state, line), labels + signature)
}

export function renderDefinition(state: BookState, { children }: Definition): string {
  let latex = ''
  let lines: string[] = []
  let blocks: Block[] = []
  const describe = (isLast: boolean): void => {
    const text = renderBlocks(state, blocks)
    blocks = []
    // Only index entries stand between most lines of one definition.
    if (!text && !isLast) return
    latex += lines.length > 0 ? described(lines, text) : text
    lines = []
  }
  for (const child of children) {
    if (child.type !== 'definitionLine') blocks.push(child)
    else {
      describe(false)
      lines.push(renderDefinitionLine(state, child))
    }
  }
  describe(true)
  return environment('texiDefinitions', latex)
}
