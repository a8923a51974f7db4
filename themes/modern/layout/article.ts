/** The navigation around a page's text. */
import { type Content, element, link, tag, text } from '../../../src/backends/html/hast.ts'
import type { SitePage } from '../../../src/site/design.ts'

export function breadcrumbs(page: SitePage): Content[] {
  const items = page.breadcrumbs.map(({ href, title }) => tag('li', {}, [link(href, [text(title)])]))
  return items.length > 0
    ? [tag('nav', { className: ['breadcrumbs'], ariaLabel: page.say('Breadcrumbs') }, [tag('ol', {}, items)])]
    : []
}

function headingList(page: SitePage): Content {
  const items = page.landings.map(({ href, title, depth, isCode }) =>
    element('li', depth > 0 ? `depth-${depth}` : '', [
      link(href, [isCode ? tag('code', {}, [text(title)]) : text(title)]),
    ]),
  )
  return tag('ul', {}, items)
}

export function pageContents(page: SitePage): Content[] {
  if (page.landings.length === 0) return []
  return [
    tag('nav', { className: ['landings'], ariaLabel: page.say('On this page') }, [
      tag('p', {}, [text(page.say('On this page'))]),
      headingList(page),
    ]),
  ]
}

/** The same for a screen without room for a third column. */
export function shortPageContents(page: SitePage): Content[] {
  if (page.landings.length < 3) return []
  return [
    element('details', 'short-landings', [tag('summary', {}, [text(page.say('On this page'))]), headingList(page)]),
  ]
}

function pager({ links, say }: SitePage): Content[] {
  const steps = (['prev', 'next'] as const).flatMap((rel) => {
    const target = links[rel]
    const direction = tag('small', {}, [text(`${say(rel === 'next' ? 'Next' : 'Previous')} `)])
    return target ? [tag('a', { href: target.href, rel: [rel] }, [direction, tag('span', {}, target.label)])] : []
  })
  return steps.length > 0 ? [tag('nav', { className: ['pager'], ariaLabel: say('Previous and next') }, steps)] : []
}

function keySwitch({ say }: SitePage): Content {
  const keys = ['n', 'p', 'u', 't'].flatMap((key) => [text(' '), tag('kbd', {}, [text(key)])])
  return element('label', 'key-switch', [tag('input', { type: 'checkbox', checked: true }), text(say('Keys')), ...keys])
}

function downloadLinks({ downloads, say }: SitePage): Content[] {
  const links = downloads.map(({ href, title }) => tag('a', { href, download: true }, [text(title)]))
  return links.length > 0 ? [element('p', 'downloads', [tag('span', {}, [text(say('Download'))]), ...links])] : []
}

function lastUpdated({ updated, say }: SitePage): Content[] {
  if (!updated) return []
  const [before = '', after = ''] = say('Last updated: {}').split('{}')
  const time = tag('time', { dateTime: updated.date }, [text(updated.text)])
  return [element('p', 'last-updated', [text(before), time, text(after)])]
}

export function footer(page: SitePage): Content {
  const { editUrl, manual, links, keys, say } = page
  const about = [...downloadLinks(page), ...lastUpdated(page)]
  return element('footer', 'page-footer', [
    ...pager(page),
    element('div', 'page-tools', [
      ...(editUrl ? [link(editUrl, [text(say('Edit this page'))])] : []),
      ...[links.contents, links.index].flatMap((target) => (target ? [link(target.href, target.label)] : [])),
      ...(manual ? [link(manual.onePage, [text(say('One page'))])] : []),
      ...(keys ? [keySwitch(page)] : []),
    ]),
    ...(about.length > 0 ? [element('div', 'page-about', about)] : []),
  ])
}
