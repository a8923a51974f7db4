import { type Content, element, raw, tag, text } from '../../src/backends/html/hast.ts'
import type { PageModel, Theme } from '../../src/backends/html/theme.ts'
import { isRightToLeft } from '../../src/document/languages.ts'
import { translate } from '../../src/document/words.ts'
import styles from './style.css' with { type: 'text' }

const POINTERS = [
  ['next', 'Next'],
  ['prev', 'Previous'],
  ['up', 'Up'],
] as const

const WORDS_IN_LONG_PAGE = 200
const CHARACTERS_PER_WORD = 6

const CODE_LEFT_TO_RIGHT = 'code,samp,kbd,.example,.verbatim,.math,.displaymath{direction:ltr;unicode-bidi:isolate}'

const compactStyles = styles.replace(/\s*\n\s*/g, '')

/** Only one of a page's panels may have access keys. */
function navigationPanel(
  { links, language }: Pick<PageModel, 'links' | 'language'>,
  withKeys: boolean,
): Content | undefined {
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

/** About how many of `wanted` words the content lacks. */
function shortfall(content: readonly Content[], wanted: number): number {
  let left = wanted
  for (const node of content) {
    if (left <= 0) break
    left = node.type === 'element' ? shortfall(node.children, left) : left - node.value.length / CHARACTERS_PER_WORD
  }
  return left
}

/** What makeinfo lets a user change. The strings are HTML or CSS, and go into the page as they are. */
export interface ClassicOptions {
  /** Which panels a page has. By default one above each node, and one at the foot of a long page. */
  readonly panels?: 'first' | 'none' | undefined
  /** A page with this many words is long. */
  readonly wordsInPage?: number | undefined
  readonly withoutStyles?: boolean
  readonly styleSheets?: readonly string[]
  readonly styleUrls?: readonly string[]
  readonly doctype?: string | undefined
  readonly extraHead?: string | undefined
  readonly afterBodyOpen?: string | undefined
  readonly beforeBodyClose?: string | undefined
}

const IMPORTS = /^(?:\s|\/\*.*?\*\/|@import[^;]*;)*/s

function stylesOf({ withoutStyles, styleSheets = [], styleUrls = [] }: ClassicOptions): Content[] {
  if (withoutStyles) return []
  const sheets = styleSheets.map((sheet) => sheet.replace(/^@charset.*\n/, ''))
  // An @import counts only before all rules.
  const imports = sheets.map((sheet) => IMPORTS.exec(sheet)?.[0] ?? '')
  const all = [...imports, compactStyles, ...sheets.map((sheet) => sheet.replace(IMPORTS, ''))].filter(Boolean)
  return [
    tag('style', {}, [text(all.join('\n'))]),
    ...styleUrls.map((href) => tag('link', { rel: ['stylesheet'], href })),
  ]
}

const asHtml = (html: string | undefined): Content[] => (html ? [raw(`${html}\n`)] : [])

/** The look of makeinfo's pages. Each page stands alone, with its styles inside. */
export function classicTheme(options: ClassicOptions): Theme {
  const { panels, wordsInPage = WORDS_IN_LONG_PAGE } = options
  const styleElements = stylesOf(options)
  const below = (page: Pick<PageModel, 'links' | 'language'>): Content[] => {
    const panel = panels ? undefined : navigationPanel(page, false)
    return panel ? [tag('hr', {}), panel] : []
  }
  return {
    name: 'classic',
    nodeHeader: below,
    layout(page) {
      const header = panels === 'none' ? undefined : navigationPanel(page, true)
      const body = [
        ...asHtml(options.afterBodyOpen),
        ...(header ? [header, tag('hr', {})] : []),
        ...page.content,
        ...(shortfall(page.content, wordsInPage) <= 0 ? below(page) : []),
        ...asHtml(options.beforeBodyClose),
      ]
      const dir = isRightToLeft(page.language) ? 'rtl' : undefined
      const codeStyle = dir && !options.withoutStyles ? [tag('style', {}, [text(CODE_LEFT_TO_RIGHT)])] : []
      const head = tag('head', {}, [...page.head, ...codeStyle, ...styleElements, ...asHtml(options.extraHead)])
      return {
        type: 'root',
        children: [
          options.doctype === undefined ? { type: 'doctype' } : raw(`${options.doctype}\n`),
          tag('html', { lang: page.language, dir }, [head, tag('body', {}, body)]),
        ],
      }
    },
  }
}

export const classic: Theme = classicTheme({})
