import type { Root } from 'hast'
import { type Content, link, tag, text } from '../backends/html/hast.ts'
import { isRightToLeft } from '../document/languages.ts'
import { basicHead } from './frame.ts'
import type { Site } from './site.ts'
import { wordsIn } from './wording.ts'

// A refresh alone would lose the query and the fragment that the reader came with.
const FORWARD =
  '{let u=new URL(document.links[0].href),l=location;u.search=l.search;u.hash=l.hash||u.hash;l.replace(u)}'

/** A page that only forwards to `href`. */
export function forwardingPage(
  site: Site,
  { title, language, href }: { title: string; language: string; href: string },
  moreHead: readonly Content[],
): Root {
  const head = [
    ...basicHead(title),
    tag('meta', { httpEquiv: ['refresh'], content: `0; url=${href}` }),
    tag('meta', { name: 'color-scheme', content: 'light dark' }),
    ...moreHead,
  ]
  const [before = '', after = ''] = wordsIn(site.settings, language)('This is now at {}.').split('{}')
  const notice = tag('p', {}, [text(before), link(href, [text(href)]), text(after)])
  const body = tag('body', {}, [notice, tag('script', {}, [text(FORWARD)])])
  const properties = { lang: language, dir: isRightToLeft(language) ? 'rtl' : undefined }
  return { type: 'root', children: [{ type: 'doctype' }, tag('html', properties, [tag('head', {}, head), body])] }
}
