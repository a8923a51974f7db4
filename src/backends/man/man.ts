import {
  aboutManual,
  type Backend,
  type BackendSetup,
  type Diagnostic,
  type Document,
  perDocument,
} from '../toolkit.ts'
import { pagesFromComments } from './from-comments.ts'
import { descriptionIn, nodesOf, type PageSettings, pageFromNodes } from './from-nodes.ts'
import { type Page, renderPage } from './page.ts'
import { PageState } from './state.ts'

export interface ManOptions extends BackendSetup {
  /** What the configuration says of each page, by the name of its file. */
  readonly man?: Readonly<Record<string, PageSettings>> | undefined
}

const languageOf = ({ front }: Document): string | undefined => front.declared.documentlanguage

function missingNode({ path, units }: Document, page: string, key: string): Diagnostic {
  const words = key.toLowerCase().split(' ')
  const similar = [...units.keys()].find((other) => words.every((word) => other.toLowerCase().includes(word)))
  return {
    severity: 'error',
    code: 'undefined-reference',
    file: path,
    message: `the configuration makes the man page ${page} of the node '${key}', which this manual does not have`,
    hint: similar ? `did you mean '${similar}'?` : "name a node of this manual, under 'manuals' if there are several",
  }
}

function noPages(document: Document): Diagnostic {
  const { name } = aboutManual(document)
  return {
    severity: 'note',
    code: 'no-man-page',
    file: document.path,
    message: 'this manual marks no text for a man page',
    hint: `put '@c man begin DESCRIPTION' and '@c man end' around some, or name a node in texi.config.json: {"man": {"${name}.1": "Invoking ${name}"}}`,
  }
}

/** Man pages, of the nodes that the configuration names, or else of the parts that `@c man` comments mark. */
export function manBackend({ name, today, man = {} }: ManOptions): Backend {
  const configured = Object.entries(man)
  const nodes = configured.flatMap(([page, settings]) =>
    nodesOf(settings).flatMap(([, keys]) => keys.map((key) => ({ page, key }))),
  )
  const pagesOf = perDocument((document): Page[] =>
    nodes.length > 0
      ? configured.map(([path, settings]) => pageFromNodes(document, path, settings))
      : pagesFromComments(document, Object.keys(man)).map((page) => ({
          ...page,
          description: descriptionIn(man[page.path]) ?? page.description,
        })),
  )
  const pageAt = (document: Document, path: string): Page | undefined =>
    pagesOf(document).find((page) => page.path === path)
  return {
    formats: nodes.length > 0 ? ['plaintext', 'info'] : ['man', 'plaintext', 'info'],
    outputs: (document) => pagesOf(document).map(({ path }) => path),

    check(document) {
      const missing = nodes.filter(({ key }) => !document.units.get(key)?.node)
      if (missing.length > 0) return missing.map(({ page, key }) => missingNode(document, page, key))
      return pagesOf(document).length > 0 ? [] : [noPages(document)]
    },

    render(path, context) {
      const page = context.ask(pageAt, path)
      const state = new PageState(context, { name, today, language: context.ask(languageOf, undefined) })
      return page ? renderPage(state, page) : ''
    },
  }
}
