import { type Content, element, link, tag, text } from '../../../src/backends/html/hast.ts'
import type { SitePage } from '../../../src/site/design.ts'
import { switchers } from './switchers.ts'

export const siteLinks = ({ site }: SitePage): Content[] =>
  site.links.map(({ href, title }) => link(href, [text(title)]))

export function header(page: SitePage): Content {
  const { site, manual, root, kind, say } = page
  const mark = site.logo ? tag('img', { className: ['logo'], src: site.logo, alt: '' }) : element('span', 'mark')
  const menu = tag('button', {
    className: ['icon-button', 'menu-button'],
    type: 'button',
    popoverTarget: 'texi_outline',
    ariaLabel: say('Outline'),
  })
  const search = tag('button', { className: ['search-button'], type: 'button', ariaKeyShortcuts: '/ Control+K' }, [
    tag('span', {}, [text(say('Search'))]),
    tag('kbd', { ariaHidden: 'true' }, [text('/')]),
  ])
  return element('header', 'bar', [
    ...(kind === 'front' ? [] : [menu]),
    link(`${root}index.html`, [mark, element('span', 'site-title', [text(site.title)])], 'brand'),
    ...(manual ? [link(manual.href, [text(manual.title)], 'manual-title')] : []),
    search,
    ...(site.links.length > 0 ? [element('div', 'site-links', siteLinks(page))] : []),
    ...switchers(page),
    tag('button', {
      className: ['icon-button', 'scheme-button'],
      type: 'button',
      ariaLabel: say('Switch between light and dark'),
    }),
  ])
}
