import type { DefinitionData } from '../../../src/site/search/data.ts'
import { loadData, rootUrl } from './data.ts'
import { make, on } from './dom.ts'

// Definitions are index entries, and so have such ids.
const LINKS = '.prose a[href*="#index-"]:not(.copiable-link, [href*="//"])'
const DELAY = 150
const MARGIN = 8

const card = make('div', { class: 'preview', id: 'texi_preview', role: 'tooltip' })
let active: HTMLElement | undefined
let timer = 0

async function definitionAt({ href, hash }: HTMLAnchorElement): Promise<DefinitionData | undefined> {
  const folder = new URL('.', href).href
  const names = folder.startsWith(rootUrl()) ? await loadData(folder.slice(rootUrl().length), 'names') : undefined
  return names?.find(([, id]) => `#${id}` === hash)
}

function hide(): void {
  clearTimeout(timer)
  active?.removeAttribute('aria-describedby')
  active = undefined
  card.remove()
}

function place(link: HTMLElement): void {
  const { left, top, bottom } = link.getClientRects()[0] ?? link.getBoundingClientRect()
  const { offsetWidth, offsetHeight } = card
  const fitsBelow = bottom + offsetHeight + 2 * MARGIN < innerHeight
  card.style.left = `${scrollX + Math.max(MARGIN, Math.min(left, document.documentElement.clientWidth - offsetWidth - MARGIN))}px`
  card.style.top = `${scrollY + (fitsBelow ? bottom + MARGIN : top - offsetHeight - MARGIN)}px`
}

async function show(link: HTMLAnchorElement): Promise<void> {
  const definition = await definitionAt(link)
  if (!definition || link !== active) return
  const [name, , category, signature, summary] = definition
  const [type = '', ...parameters] = signature.split(name)
  const code = make('code', {}, type, make('b', {}, name), make('i', {}, parameters.join(name)))
  card.replaceChildren(make('small', {}, category), code, summary && make('p', {}, summary))
  link.closest('main')?.append(card)
  link.setAttribute('aria-describedby', card.id)
  place(link)
}

function enter(element: HTMLElement): void {
  if (element === card || element === active) clearTimeout(timer)
  if (!(element instanceof HTMLAnchorElement) || (element === active && card.isConnected)) return
  hide()
  active = element
  timer = window.setTimeout(() => show(element), DELAY)
}

// The delay lets the pointer cross from the link to the card.
function leave(): void {
  clearTimeout(timer)
  timer = window.setTimeout(hide, DELAY)
}

/** Shows a definition's signature and first sentence beside a link to it. */
export function setUpPreviews(): void {
  on('mouseover', `${LINKS}, .preview`, enter)
  on('mouseout', `${LINKS}, .preview`, leave)
  on('focusin', LINKS, enter)
  on('focusout', LINKS, leave)
  on('click', LINKS, hide)
  document.addEventListener('keydown', ({ key }) => key === 'Escape' && hide())
}
