import { type Results, search } from '../../../src/site/search/search.ts'
import { currentFolder } from './data.ts'
import { all, isPlainKey, make, on } from './dom.ts'
import { say } from './phrases.ts'
import { setUpMarks } from './search-marks.ts'
import { resultLink } from './search-results.ts'
import { allManuals, scopeOf } from './search-scope.ts'

/** Each search loads files, so none is made between the keys of one word. */
const TYPING_PAUSE = 200
/** The text of this many nodes is loaded at a time. */
const BATCH = 10

const hint = (keys: readonly string[], action: string): HTMLElement =>
  make('span', { class: 'hint' }, ...keys.map((key) => make('kbd', {}, key)), action)

/** The results of one search, and how many of their nodes are listed or on their way. */
interface Listing {
  readonly results: Results
  readonly namesManuals: boolean
  listed: number
  isLoading: boolean
}

class SearchDialog {
  private readonly field = make('input', {
    type: 'text',
    role: 'combobox',
    'aria-label': say('Search'),
    'aria-controls': 'texi_results',
    'aria-autocomplete': 'list',
    'aria-expanded': 'false',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    enterkeyhint: 'go',
  })
  private readonly everywhere = make('input', { type: 'checkbox' })
  private readonly scope = make('label', { hidden: '' }, this.everywhere, say('All manuals'))
  private readonly close = make('button', { class: 'icon-button', type: 'button', 'aria-label': say('Close') })
  private readonly status = make('p', { role: 'status' })
  private readonly list = make('div', { id: 'texi_results', role: 'listbox', 'aria-label': say('Results'), hidden: '' })
  private readonly dialog = make(
    'dialog',
    { class: 'search', 'aria-label': say('Search') },
    make('div', { class: 'search-field' }, this.field, this.close),
    this.status,
    this.list,
    make(
      'div',
      { class: 'search-footer' },
      hint(['↑', '↓'], say('choose')),
      hint(['↵'], say('open')),
      hint(['esc'], say('close')),
      this.scope,
    ),
  )
  private selected = 0
  private timer = 0
  /** Counts the changes of the query, so that the answer to an earlier one can be dropped. */
  private revision = 0
  private listing: Listing | undefined
  /** Enter was pressed before the results had come. */
  private opensFirst = false

  constructor() {
    this.field.addEventListener('input', () => {
      this.selected = 0
      this.invalidate()
      this.timer = window.setTimeout(() => this.update(), this.field.value ? TYPING_PAUSE : 0)
    })
    this.field.addEventListener('keydown', (event) => this.steer(event))
    this.everywhere.addEventListener('change', () => this.refresh())
    this.list.addEventListener('scroll', () => {
      const { scrollTop, scrollHeight, clientHeight } = this.list
      if (scrollTop > 0 && scrollHeight - scrollTop < 1.2 * clientHeight) this.listMore()
    })
    this.dialog.addEventListener('click', ({ target }) => {
      const isChoice = target instanceof Element && target.closest('a')
      if (isChoice || target === this.dialog || target === this.close) this.dialog.close()
    })
    document.addEventListener('texi:updated', () => {
      if (this.dialog.isConnected && this.dialog.open) this.refresh()
    })
  }

  open(query?: string): void {
    if (!this.dialog.isConnected) {
      this.dialog.close()
      document.body.append(this.dialog)
    }
    if (!this.dialog.open) this.dialog.showModal()
    if (query) this.field.value = query
    this.refresh()
    this.field.select()
  }

  private get coversAll(): boolean {
    return this.everywhere.checked || !currentFolder()
  }

  private refresh(): void {
    this.field.placeholder = say(this.coversAll ? 'Search all manuals' : 'Search this manual')
    this.field.focus()
    this.update()
  }

  private invalidate(): number {
    clearTimeout(this.timer)
    this.timer = 0
    this.listing = undefined
    this.opensFirst = false
    this.list.ariaBusy = 'true'
    return ++this.revision
  }

  private describe({ count, phrase, isCorrected }: Results): string {
    if (count > 0) return isCorrected ? say('Showing results for “{}”.', phrase) : ''
    if (!phrase) return say('Type a name, a key sequence or some words.')
    const advice = this.coversAll || this.scope.hidden ? '' : ` ${say('Tick “All manuals” to look further.')}`
    return say('Nothing found for “{}”.', this.field.value.trim()) + advice
  }

  private async update(): Promise<void> {
    const revision = this.invalidate()
    const query = this.field.value
    if (this.list.hidden)
      this.status.textContent = say(query ? 'Searching…' : 'Type a name, a key sequence or some words.')
    this.scope.hidden = (await allManuals()).length < 2 || !currentFolder()
    const scope = await scopeOf(this.coversAll)
    const results = await search(scope, query)
    if (revision !== this.revision) return
    const hits = await results.hits(0, BATCH)
    if (revision !== this.revision) return
    const namesManuals = scope.indexes.length > 1
    this.listing = { results, namesManuals, listed: BATCH, isLoading: false }
    this.status.textContent = this.describe({ ...results, count: hits.length })
    this.list.replaceChildren(...hits.map((hit) => resultLink(hit, namesManuals)))
    this.list.hidden = hits.length === 0
    this.list.ariaBusy = 'false'
    this.field.ariaExpanded = String(hits.length > 0)
    this.select(this.selected)
    if (this.opensFirst && this.dialog.open) this.openSelected()
  }

  private async listMore(): Promise<void> {
    const { listing } = this
    if (!listing || listing.isLoading || listing.listed >= listing.results.count) return
    listing.isLoading = true
    const hits = await listing.results.hits(listing.listed, listing.listed + BATCH)
    listing.listed += BATCH
    listing.isLoading = false
    if (listing !== this.listing) return
    this.list.append(...hits.map((hit) => resultLink(hit, listing.namesManuals)))
    this.label()
  }

  private label(): HTMLElement[] {
    const options = all('a', this.list)
    options.forEach((option, each) => {
      option.id = `texi_result-${each}`
      option.ariaSelected = String(each === this.selected)
    })
    return options
  }

  private select(position: number): void {
    const count = this.list.childElementCount
    this.selected = (position + count) % count || 0
    const option = this.label()[this.selected]
    if (option) this.field.setAttribute('aria-activedescendant', option.id)
    else this.field.removeAttribute('aria-activedescendant')
    option?.scrollIntoView({ block: 'nearest' })
    if (this.selected > 0 && this.selected >= count - 2) this.listMore()
  }

  private openSelected(): void {
    if (this.timer) this.update()
    this.opensFirst = !this.listing
    if (this.listing) all('a', this.list)[this.selected]?.click()
  }

  private steer(event: KeyboardEvent): void {
    // While Japanese is being composed, these keys choose among its spellings.
    if (event.isComposing) return
    if (event.key === 'ArrowDown') this.select(this.selected + 1)
    else if (event.key === 'ArrowUp') this.select(this.selected - 1)
    else if (event.key === 'Enter') this.openSelected()
    else return
    event.preventDefault()
  }
}

export function setUpSearch(): void {
  let dialog: SearchDialog | undefined
  const open = (query?: string): void => {
    dialog ??= new SearchDialog()
    dialog.open(query)
  }
  on('click', '.search-button', () => open())
  document.addEventListener('keydown', (event) => {
    const isShortcut = event.key === 'k' ? event.ctrlKey || event.metaKey : event.key === '/' && isPlainKey(event)
    if (!isShortcut) return
    event.preventDefault()
    open()
  })
  setUpMarks()
  const query = new URLSearchParams(location.search).get('q')
  if (query !== null) open(query)
}
