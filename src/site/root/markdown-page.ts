import type { Element } from 'hast'
import { type Content, element, tag, text, textOf } from '../../backends/html/hast.ts'
import { encodePath } from '../../backends/html/names.ts'
import type { PageLink } from '../../backends/html/theme.ts'
import { copyPath } from '../../backends/images.ts'
import { ADMONITION_LABELS } from '../../document/admonitions.ts'
import { highlight } from '../code/highlight.ts'
import type { OutlineItem, PageHeading, SitePage } from '../design.ts'
import { hasClass, isElement, unlink } from '../elements.ts'
import { basicHead, blankPage, editUrl, lastUpdated, linkedHead, rootOf, siteLanguage, siteTitle } from '../frame.ts'
import { Headings, isHeading, openingWords } from '../headings.ts'
import { externalUrl, siteUrl } from '../links/manual-url.ts'
import { renderMath } from '../math.ts'
import { firstSentence } from '../prose.ts'
import { runsScript } from '../safety.ts'
import type { MarkdownPage, Site } from '../site.ts'
import type { PageTest, PublishedManual } from '../site-theme.ts'
import { FRONT_PAGE_INSTEAD, versionsOfPage } from '../version-switcher.ts'
import { wordsIn } from '../wording.ts'
import { listedManuals } from './listed-manuals.ts'
import { alertBox, readAlert } from './markdown-alerts.ts'
import { decoded, isRelative, resolveUrl } from './paths.ts'

/** An alert is an aside, and does not say what the page is about. */
const openingOf = ({ content }: MarkdownPage): string | undefined =>
  openingWords(content.filter((block) => !isElement(block) || !readAlert(block)))

export const describePage = (page: MarkdownPage): string => firstSentence(openingOf(page) ?? '')

declare module 'unist' {
  interface Data {
    /** The source of some MathML, for the plugins that typeset math. */
    formula?: { readonly tex: string; readonly isDisplay: boolean }
  }
}

/** Where a link of a page leads in the site; nowhere, if to a file that is not published. */
function targetOf(
  site: Site,
  page: MarkdownPage,
  manuals: readonly PublishedManual[],
  href: string,
): string | undefined {
  const root = rootOf(page.file)
  const [, manual, node = ''] = /^info:([^#]+)#?(.*)/s.exec(decoded(href)) ?? []
  if (manual) {
    const summary = manuals.find(({ name }) => name === manual)?.summary
    return summary ? root + siteUrl(manual, summary, node) : externalUrl(site, manual, node)
  }
  if (!isRelative(href)) return site.safe && runsScript(href) ? undefined : href
  const { path, fragment } = resolveUrl(page.source, href)
  const isCopied = site.images.has(copyPath(path)) || site.files.has(copyPath(path))
  const file = isCopied ? copyPath(path) : site.pages.find(({ source }) => source === path)?.file
  return file ? root + encodePath(file) + fragment : editUrl(site, path, 1)
}

/** MathML for some math, unless its TeX cannot be converted and so stays as code. */
function formulaOf(site: Site, node: Element): Content | undefined {
  const [only, second] = node.children
  if (node.tagName === 'p') {
    // `$$x$$` on a line of its own, which no paragraph may hold.
    return !second && only?.type === 'element' && only.tagName === 'pre'
      ? (formulaOf(site, only) ?? element('div', 'example', [only]))
      : undefined
  }
  const isDisplay = node.tagName === 'pre'
  const code = isDisplay ? only : node
  const isMath = code?.type === 'element' && code.tagName === 'code' && hasClass(code, 'language-math')
  if (!isMath) return undefined
  const tex = textOf(code.children)
  const formula = renderMath(site, tex, isDisplay)
  return formula && { ...formula, data: { formula: { tex, isDisplay } } }
}

function codeBlock(site: Site, pre: Element): Content {
  for (const code of pre.children.filter(isElement))
    highlight([code], /language-([^,]+)/.exec(String(code.properties.className))?.[1] ?? 'text', site.tokenize)
  return element('div', 'example', [pre])
}

export function renderMarkdown(
  site: Site,
  page: MarkdownPage,
  manuals: readonly PublishedManual[],
): { content: Content[]; landings: PageHeading[] } {
  const headings = new Headings()
  const say = wordsIn(site.settings)
  const render = (original: Content): Content => {
    if (original.type !== 'element') return original
    const formula = formulaOf(site, original)
    if (formula) return formula
    const node = tag(original.tagName, { ...original.properties }, original.children.map(render))
    const { tagName, properties } = node
    if (tagName === 'pre') return codeBlock(site, node)
    const alert = tagName === 'blockquote' ? readAlert(node) : undefined
    if (alert) return alertBox(alert.kind, say(ADMONITION_LABELS[alert.kind]), alert.content)
    if (tagName === 'table') return element('div', 'table-scroll', [node])
    if (tagName === 'input') properties.ariaLabel = say(properties.checked ? 'Done' : 'To do')
    if (tagName === 'th') properties.scope = 'col'
    if (tagName === 'th' && node.children.length === 0) return tag('td', {})
    if (properties.align)
      node.properties = { ...properties, align: undefined, className: [`align-${properties.align}`] }
    if (tagName === 'a') {
      properties.href = targetOf(site, page, manuals, String(properties.href))
      if (properties.href === undefined) unlink(node)
    } else if (tagName === 'img' && isRelative(String(properties.src))) {
      const path = copyPath(resolveUrl(page.source, String(properties.src)).path)
      if (!site.images.has(path))
        return element('span', 'missing-image', [text(String(properties.alt || properties.src))])
      properties.src = rootOf(page.file) + encodePath(path)
    } else if (isHeading(node)) {
      if (properties.id === 'footnote-label') node.children = [text(say('Footnotes'))]
      const href = `#${properties.id}`
      headings.add(node, href)
      node.children.push(
        tag('a', { className: ['copiable-link'], href, ariaLabel: say('Link to {}', textOf(node.children)) }),
      )
    }
    return node
  }
  return { content: page.content.map(render), landings: headings.entries }
}

export function markdownPage(
  site: Site,
  page: MarkdownPage,
  manuals: readonly PublishedManual[],
  hasPage: PageTest,
): SitePage {
  const { file: path } = page
  const blank = blankPage(site, path)
  const { say } = blank
  const { versions, canonical } = versionsOfPage(site, path, say, (way) =>
    hasPage(way + path) ? { path, isSame: true } : FRONT_PAGE_INSTEAD,
  )
  const root = rootOf(page.file)
  const pages = site.pages.filter(({ file }) => file !== 'index.html')
  const item = (file: string, title: string, group: string): OutlineItem => {
    return {
      href: root + encodePath(file),
      title,
      number: '',
      group,
      hasChildren: false,
      isCurrent: file === page.file,
    }
  }
  const neighbour = (step: number): PageLink | undefined => {
    const other = pages[pages.indexOf(page) + step]
    return other && { href: root + encodePath(other.file), label: [text(other.title)] }
  }
  const [prev, next, home] = [neighbour(-1), neighbour(1), `${root}index.html`]
  const title = `${page.title} (${siteTitle(site)})`
  return {
    ...blank,
    ...renderMarkdown(site, page, manuals),
    kind: 'markdown',
    title,
    head: [...basicHead(title), ...linkedHead(site, { path, title, description: openingOf(page) ?? title, canonical })],
    links: { prev, next },
    outline: [
      ...pages.map(({ file, title }, position) => item(file, title, position === 0 ? say('Guides') : '')),
      ...listedManuals(site, manuals).map(({ name, summary }, position) =>
        item(`${name}/index.html`, summary.title || name, position === 0 ? say('Manuals') : ''),
      ),
    ],
    keys: site.settings.keys === false ? undefined : { n: next?.href, p: prev?.href, u: home, t: home },
    editUrl: editUrl(site, page.source, 1),
    versions,
    updated: lastUpdated(site, page.source, siteLanguage(site)),
  }
}
