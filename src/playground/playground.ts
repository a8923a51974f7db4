/** The script of docs/playground.md. */
import { make, onEachVersion } from '../../themes/modern/client/dom.ts'
import type { Diagnostic } from '../library/browser.ts'
import { convert, FORMATS, type Format } from './convert.ts'
import { EXAMPLE } from './example.ts'
import styles from './playground.css' with { type: 'text' }
import { Preview } from './preview.ts'

const LABELS: Readonly<Record<Format, string>> = { html: 'HTML', info: 'Info', text: 'Text' }
const DRAFT = 'texi-playground'
/** How long to wait for the next key, in milliseconds. */
const TYPING_PAUSE = 150

const source = make('textarea', { id: 'playground-source', spellcheck: 'false', autocapitalize: 'off', wrap: 'off' })
const preview = new Preview()
const plain = make('pre', { tabindex: '0', role: 'region', 'aria-label': 'Output' })
const messages = make('ul')
const summary = make('p', { role: 'status' })
let format: Format = 'html'
let timer: number | undefined

/** The draft lasts as long as the tab, if the browser lets us keep it at all. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(sessionStorage)
  } catch {
    return undefined
  }
}

function select({ line, column, length }: NonNullable<Diagnostic['range']>): void {
  const linesBefore = source.value.split('\n').slice(0, line - 1)
  const start = linesBefore.reduce((offset, text) => offset + text.length + 1, column - 1)
  source.focus()
  source.setSelectionRange(start, start + length)
  source.scrollTop = (line - 1) * Number.parseFloat(getComputedStyle(source).lineHeight) - source.clientHeight / 2
}

function messageItem({ severity, message, hint, range }: Diagnostic): HTMLElement {
  const item = make('li', {}, make('b', { class: severity }, severity), `: ${message}`)
  if (hint) item.append(make('span', { class: 'hint' }, hint))
  if (range) {
    const place = make('button', { type: 'button' }, `Line ${range.line}`)
    place.addEventListener('click', () => select(range))
    item.prepend(place, ' ')
  }
  return item
}

function update(): void {
  withStorage((storage) => storage.setItem(DRAFT, source.value))
  try {
    const { output, diagnostics } = convert(source.value, format)
    if (format === 'html') preview.show(output)
    else plain.textContent = output
    preview.frame.hidden = format !== 'html'
    plain.hidden = format === 'html'
    messages.replaceChildren(...diagnostics.map(messageItem))
    summary.textContent = `${diagnostics.length || 'No'} ${diagnostics.length === 1 ? 'message' : 'messages'}`
  } catch (error) {
    messages.replaceChildren()
    summary.textContent = `texi failed, which is a bug: ${error}`
  }
}

function formatChoice(choice: Format): HTMLElement {
  const radio = make('input', { type: 'radio', name: 'playground-format' })
  radio.checked = choice === format
  radio.addEventListener('change', () => {
    format = choice
    update()
  })
  return make('label', {}, radio, LABELS[choice])
}

source.value = withStorage((storage) => storage.getItem(DRAFT)) || EXAMPLE
source.addEventListener('input', () => {
  clearTimeout(timer)
  timer = window.setTimeout(update, TYPING_PAUSE)
})

const parts = [
  make('style', {}, styles),
  make('div', { class: 'pane' }, make('label', { class: 'pane-bar', for: source.id }, 'Texinfo'), source),
  make(
    'div',
    { class: 'pane' },
    make('div', { class: 'pane-bar', role: 'radiogroup', 'aria-label': 'Format' }, ...FORMATS.map(formatChoice)),
    preview.frame,
    plain,
    make('div', { class: 'messages', tabindex: '0', role: 'region', 'aria-label': 'Messages' }, summary, messages),
  ),
]

onEachVersion(() => {
  document.getElementById('texi_playground')?.replaceChildren(...parts)
  update()
})
