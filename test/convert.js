// Converts small pieces of Texinfo in memory.

import { plainContext } from '../src/backends/context.ts'
import { htmlBackend } from '../src/backends/html/html.ts'
import { infoBackend } from '../src/backends/info/info.ts'
import { textBackend } from '../src/backends/text/text.ts'
import { loadDocument } from '../src/document/load.ts'
import { FORMAT_ROWS } from '../src/pipeline/formats/formats.ts'
import { memoryHost } from '../src/syntax/host.ts'
import { AS_GNU, LENIENT } from '../src/syntax/policy.ts'
import { classic } from '../themes/classic/theme.ts'

const COMMON = { today: new Date('2020-02-03'), version: '0.0' }
const asText = (output) => (typeof output === 'string' ? output : new TextDecoder().decode(output))

const BACKENDS = { html: htmlBackend, info: infoBackend, text: textBackend }
const backendFor = (format) => BACKENDS[format]({ ...COMMON, theme: classic, fileName: `main.${format}` })

/** `files` are the other files of the manual; further options go to `loadDocument`. */
export function load(source, { format = 'info', files = {}, refusal, lenient, ...options } = {}) {
  const host = memoryHost({ 'main.texi': source, ...files })
  return loadDocument('main.texi', host.read('main.texi'), {
    host: { ...host, refusal },
    searchPath: ['.'],
    formats: FORMAT_ROWS[format].conditions,
    policy: lenient ? LENIENT : AS_GNU,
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
  const backend = htmlBackend({ ...COMMON, theme: classic, asStrings: true })
  return Object.fromEntries(
    backend.outputs(document).map((path) => [path, asText(backend.render(path, plainContext(document)))]),
  )
}

/** The messages of the document and of a format's backend. */
export function diagnostics(source, { format = 'info', ...options } = {}) {
  const document = load(source, { format, ...options })
  return [...document.diagnostics, ...backendFor(format).check(document)]
}

/** Renders all outputs in all formats, errors or not, and returns all messages. */
export function everyFormat(source, options) {
  return Object.keys(BACKENDS).flatMap((format) => {
    const document = load(source, { format, ...options })
    const backend = backendFor(format)
    for (const path of backend.outputs(document)) backend.render(path, plainContext(document))
    return [...document.diagnostics, ...backend.check(document)]
  })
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
