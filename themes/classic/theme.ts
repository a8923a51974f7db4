import { type Content, element, tag, text } from '../../src/backends/html/hast.ts'
import type { PageModel, Theme } from '../../src/backends/html/theme.ts'
import { translate } from '../../src/document/words.ts'
import styles from './style.css' with { type: 'text' }

const POINTERS = [
  ['next', 'Next'],
  ['prev', 'Previous'],
  ['up', 'Up'],
] as const

// A page with about this much text is long enough to need the links at its foot too.
const LONG_PAGE = 1500

const compactStyles = styles.replace(/\s*\n\s*/g, '')

/** Only one of a page's two panels may have access keys. */
function navigationPanel({ links, language }: PageModel, withKeys: boolean): Content | undefined {
  const content: Content[] = []
  for (const [rel, word] of POINTERS) {
    const label = `${translate(language, word)}: `
    const pointer = links[rel]
    if (!pointer) continue
    const properties = { href: pointer.href, rel: [rel], accessKey: withKeys ? [rel.charAt(0)] : undefined }
    content.push(text(content.length > 0 ? `, ${label}` : label), tag('a', properties, pointer.label))
  }
  if (content.length > 0) content.push(text(' \u00a0 '))
  for (const rel of ['contents', 'index'] as const) {
    const button = links[rel]
    if (button) content.push(text('['), tag('a', { href: button.href, rel: [rel] }, button.label), text(']'))
  }
  return content.length > 0 ? element('p', 'nav-panel', content) : undefined
}

/** How much of `wanted` characters of text the content lacks. */
function shortfall(content: readonly Content[], wanted: number): number {
  let left = wanted
  for (const node of content) {
    if (left <= 0) break
    left = node.type === 'element' ? shortfall(node.children, left) : left - node.value.length
  }
  return left
}

/** The look of makeinfo's pages. Each page stands alone, with its styles inside. */
export const classic: Theme = {
  name: 'classic',
  layout(page) {
    const header = navigationPanel(page, true)
    const footer = shortfall(page.content, LONG_PAGE) <= 0 ? navigationPanel(page, false) : undefined
    const body = [
      ...(header ? [header, tag('hr', {})] : []),
      ...page.content,
      ...(footer ? [tag('hr', {}), footer] : []),
    ]
    const head = tag('head', {}, [...page.head, tag('style', {}, [text(compactStyles)])])
    return {
      type: 'root',
      children: [{ type: 'doctype' }, tag('html', { lang: page.language }, [head, tag('body', {}, body)])],
    }
  },
}
