import { type Content, element, link, tag, text } from '../../../src/backends/html/hast.ts'
import type { OutlineItem, SitePage } from '../../../src/site/design.ts'
import { siteLinks } from './header.ts'

function list(items: readonly OutlineItem[]): Content {
  const rows: Content[] = []
  for (const { href, number, title, group, hasChildren, children, isCurrent } of items) {
    if (group) rows.push(element('li', 'group-title', [text(group)]))
    const label = number ? [tag('b', {}, [text(`${number} `)]), text(title)] : [text(title)]
    const content: Content[] = [tag('a', { href, ariaCurrent: isCurrent ? 'page' : undefined }, label)]
    if (children?.length) content.push(list(children))
    rows.push(element('li', hasChildren ? 'branch' : '', content))
  }
  return tag('ul', {}, rows)
}

/** On a narrow screen it is a popover, which opens and closes without any script. */
export function sidebar(page: SitePage): Content {
  const { manual, outline, root, site, breadcrumbs } = page
  const top =
    manual &&
    tag('a', { className: ['top'], href: manual.href, ariaCurrent: breadcrumbs.length > 0 ? undefined : 'page' }, [
      text(manual.title),
    ])
  return tag('nav', { className: ['sidebar'], id: '_outline', popover: 'auto', ariaLabel: 'Outline' }, [
    element('div', 'site-links', [link(`${root}index.html`, [text(site.title)]), ...siteLinks(page)]),
    ...(top ? [top] : []),
    ...(outline.length > 0 ? [list(outline)] : []),
  ])
}
