// Converts small pieces of Texinfo in memory.
import { plainContext } from '../src/backends/context.ts'
import { htmlBackend } from '../src/backends/html/html.ts'
import { infoBackend } from '../src/backends/info/info.ts'
import { textBackend } from '../src/backends/text/text.ts'
import { FORMAT_CONDITIONS } from '../src/build/formats.ts'
import { loadDocument } from '../src/document/resolve.ts'
import { memoryHost } from '../src/syntax/host.ts'
import { classic } from '../themes/classic/theme.ts'

const COMMON = { today: new Date('2020-02-03'), version: '0.0' }
const asText = (output) => (typeof output === 'string' ? output : new TextDecoder().decode(output))

/** `files` are the other files of the manual; further options go to `loadDocument`. */
export function load(source, { format = 'info', files = {}, ...options } = {}) {
  const host = memoryHost({ 'main.texi': source, ...files })
  return loadDocument('main.texi', host.read('main.texi'), {
    host,
    searchPath: ['.'],
    formats: FORMAT_CONDITIONS[format],
    ...options,
  })
}

/** The messages about a manual, as `LINE: CODE`. */
export function messages(source, options) {
  return load(source, options).diagnostics.map(({ range, code }) => `${range.line}: ${code}`)
}

export function text(source, options) {
  const backend = textBackend({ ...COMMON, fileName: 'main.txt' })
  return asText(backend.render('main.txt', plainContext(load(source, { format: 'text', ...options }))))
}

export function info(source, options) {
  const backend = infoBackend({ ...COMMON, fileName: 'main.info' })
  return asText(backend.render('main.info', plainContext(load(source, options))))
}

/** All the pages, by file name. */
export function pages(source, options) {
  const document = load(source, { format: 'html', ...options })
  const backend = htmlBackend({ ...COMMON, theme: classic })
  return Object.fromEntries(
    backend.outputs(document).map((path) => [path, asText(backend.render(path, plainContext(document)))]),
  )
}

/** The body of a page, without navigation, permalinks and the newlines after tags. */
export function body(page) {
  return /<body>(.*)<\/body>/s
    .exec(page)[1]
    .replace(/(<hr>\n)?<p class="nav-panel">.*?<\/p>\n(<hr>\n)?|<a class="copiable-link".*?<\/a>/gs, '')
    .replace(/\n(?=<\/p>)|(?<=>)\n/g, '')
}

/** The HTML of a piece of Texinfo that has no nodes. */
export function html(source, options) {
  return body(pages(source, options)['index.html'])
}
