import { around, translateIfKnown } from '../../document/words.ts'
import { isTyped, relationOf } from '../../syntax/definition-forms.ts'
import type { Block, Definition, DefinitionLine, Inlines } from '../../syntax/tree.ts'
import { type Content, element, permalink, tag, text } from './hast.ts'
import { renderInlines } from './inlines.ts'
import { renderDescription } from './lists.ts'
import { CODE, type PageState, PROSE } from './state.ts'

function lineClasses({ name, form }: DefinitionLine): string {
  const continues = name.endsWith('x')
  const general = continues ? `${form}x` : form
  const alias = name === general ? '' : ` ${name}-alias-${general}`
  return `${general}${alias}${continues ? ` def-cmd-${form}` : ''} def-line`
}

function renderLine(state: PageState, line: DefinitionLine): Content {
  const { form, category, owner, dataType, defined, parameters } = line
  const code = (tagName: string, className: string, part: Inlines): Content =>
    element(
      tagName,
      className,
      state.withFace(CODE, () => renderInlines(state, part)),
    )
  const onOwnLine =
    state.settings.deftypefnnewline === 'on' && isTyped(form) && /(fn|op)$/.test(form) && dataType.length > 0
  const lineBreak = (): Content[] => (onOwnLine ? [tag('br', {})] : [])

  const label =
    typeof category === 'string' ? [text(translateIfKnown(state.language, category))] : renderInlines(state, category)
  if (owner.length > 0) {
    const [before, after] = around(state.language, ` ${relationOf(form) ?? 'of'} {}`)
    label.push(text(before), code('code', 'code', owner), text(after))
  }
  const signature: Content[] =
    dataType.length > 0 ? [code('code', 'def-type', dataType), ...lineBreak(), text(' ')] : []
  if (defined.length > 0) signature.push(code('strong', 'def-name', defined))
  if (parameters.length > 0) {
    signature.push(
      text(line.tight ? '' : ' '),
      isTyped(form)
        ? code('code', 'def-code-arguments', parameters)
        : element(
            'var',
            'def-var-arguments',
            state.withFace(PROSE, () => renderInlines(state, parameters)),
          ),
    )
  }
  const id = state.idOf(line.entry)
  const heading =
    label.length > 0 ? [element('span', 'category-def', [...label, text(':'), ...lineBreak(), text(' ')])] : []
  return element(
    'dt',
    lineClasses(line),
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
  if (name === 'defblock' || first?.type !== 'definitionLine') return element('dl', 'defblock def-block', content)
  const alias = name === first.form ? '' : ` first-${name}-alias-first-${first.form}`
  return element('dl', `first-${first.form}${alias} def-block`, content)
}
