import { type Content, element, link, raw, tag, text } from '../../../src/backends/html/hast.ts'
import { serialize } from '../../../src/backends/html/serialize.ts'
import type { OutlineItem, SitePage } from '../../../src/site/design.ts'
import { perObject } from '../../../src/syntax/per-object.ts'
import { siteLinks } from './header.ts'

function rows({ href, number, title, group, hasChildren, children, isCurrent }: OutlineItem): Content[] {
  const label = number ? [tag('b', {}, [text(`${number} `)]), text(title)] : [text(title)]
  const content: Content[] = [tag('a', { href, ariaCurrent: isCurrent ? 'page' : undefined }, label)]
  if (children?.length) content.push(list(children))
  const row = element('li', hasChildren ? 'branch' : '', content)
  return group ? [element('li', 'group-title', [text(group)]), row] : [row]
}

// Most rows are the same on hundreds of pages.
const writtenRows = perObject((item: OutlineItem) => raw(serialize({ type: 'root', children: rows(item) })))

const list = (items: readonly OutlineItem[]): Content => tag('ul', {}, items.map(writtenRows))

/** On a narrow screen it is a popover, which opens and closes without any script. */
export function sidebar(page: SitePage): Content {
  const { manual, outline, root, site, breadcrumbs } = page
  const top =
    manual &&
    tag('a', { className: ['top'], href: manual.href, ariaCurrent: breadcrumbs.length > 0 ? undefined : 'page' }, [
      text(manual.title),
    ])
  return tag('nav', { className: ['sidebar'], id: 'texi_outline', popover: 'auto', ariaLabel: page.say('Outline') }, [
    element('div', 'site-links', [link(`${root}index.html`, [text(site.title)]), ...siteLinks(page)]),
    ...(top ? [top] : []),
    ...(outline.length > 0 ? [list(outline)] : []),
  ])
}
