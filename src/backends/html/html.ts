import type { Root } from 'hast'
import type { Backend, Encoding } from '../backend.ts'
import { imageCopies } from '../images.ts'
import { checkImages, IMAGE_EXTENSIONS } from './images.ts'
import { renderPage, renderRedirect } from './page.ts'
import { pageFacts, redirectTarget } from './page-facts.ts'
import { destinationOf, planOf } from './questions.ts'
import { serialize, serializeToBytes } from './serialize.ts'
import { type HtmlOptions, PageState } from './state.ts'

const copies = imageCopies(IMAGE_EXTENSIONS)

function renderTree(state: PageState): Root | undefined {
  const { context, file } = state
  const page = context.ask(pageFacts, file)
  if (page) return renderPage(state, page)
  const key = context.ask(redirectTarget, file)
  const destination = key === undefined ? undefined : context.ask(destinationOf, key)
  return destination && renderRedirect(state, destination)
}

function encodePage(html: string, encoding: Encoding): Uint8Array {
  const reference = (character: string): string =>
    encoding.canEncode(character) ? character : `&#${character.codePointAt(0)};`
  return encoding.encode(html.replace(/[^\0-\x7f]/gu, reference))
}

/** HTML, a page a node, with the file names, ids and classes of GNU Texinfo. */
export function htmlBackend(options: HtmlOptions): Backend {
  return {
    formats: ['html'],
    check: (document) => checkImages(document, options.remoteImages),
    outputs(document) {
      const { pages, redirects } = planOf(document)
      return [...new Set([...pages.keys(), ...redirects.keys(), ...(options.copyImages ? copies.paths(document) : [])])]
    },
    htmlTree: (path, context) => renderTree(new PageState(context, options, path)),
    render(path, context) {
      const tree = renderTree(new PageState(context, options, path))
      if (!tree) return context.ask(copies.read, path) ?? ''
      if (options.encoding) return encodePage(serialize(tree), options.encoding)
      return options.asStrings ? serialize(tree) : serializeToBytes(tree)
    },
  }
}
