import { type Results, search } from '../../../src/site/search/search.ts'
import { currentFolder } from './data.ts'
import { all, isPlainKey, make, on } from './dom.ts'
import { Library } from './library.ts'
import { resultLink } from './search-results.ts'

const hint = (keys: readonly string[], action: string): HTMLElement =>
  make('span', { class: 'hint' }, ...keys.map((key) => make('kbd', {}, key)), action)

class SearchDialog {
  private library = new Library(() => this.update())
  private readonly field = make('input', {
    type: 'text',
    role: 'combobox',
    'aria-label': 'Search',
    'aria-controls': 'texi_results',
    'aria-autocomplete': 'list',
    'aria-expanded': 'false',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    enterkeyhint: 'go',
  })
  private readonly everywhere = make('input', { type: 'checkbox' })
  private readonly scope = make('label', { hidden: '' }, this.everywhere, 'All manuals')
  private readonly close = make('button', { class: 'icon-button', type: 'button', 'aria-label': 'Close' })
  private readonly status = make('p', { role: 'status' })
  private readonly list = make('div', { id: 'texi_results', role: 'listbox', 'aria-label': 'Results', hidden: '' })
  private readonly dialog = make(
    'dialog',
    { class: 'search', 'aria-label': 'Search' },
    make('div', { class: 'search-field' }, this.field, this.close),
    this.status,
    this.list,
    make(
      'div',
      { class: 'search-footer' },
      hint(['↑', '↓'], 'choose'),
      hint(['↵'], 'open'),
      hint(['esc'], 'close'),
      this.scope,
    ),
  )
  private selected = 0
  private timer = 0

  constructor() {
    this.field.addEventListener('input', () => {
      this.selected = 0
      this.list.ariaBusy = 'true'
      // Keys that were pressed during one search are all answered by the next.
      this.timer ||= window.setTimeout(() => this.update())
    })
    this.field.addEventListener('keydown', (event) => this.steer(event))
    this.everywhere.addEventListener('change', () => this.load())
    this.dialog.addEventListener('click', ({ target }) => {
      const isChoice = target instanceof Element && target.closest('a')
      if (isChoice || target === this.dialog || target === this.close) this.dialog.close()
    })
    document.addEventListener('texi:updated', () => {
      this.library = new Library(() => this.update())
      if (this.dialog.isConnected && this.dialog.open) this.load()
    })
  }

  open(): void {
    if (!this.dialog.isConnected) {
      this.dialog.close()
      document.body.append(this.dialog)
    }
    if (!this.dialog.open) this.dialog.showModal()
    this.load()
    this.field.select()
  }

  private get coversAll(): boolean {
    return this.everywhere.checked || !currentFolder()
  }

  private load(): void {
    this.library.load(this.coversAll)
    this.field.placeholder = this.coversAll ? 'Search all manuals' : 'Search this manual'
    this.field.focus()
    this.update()
  }

  private describe({ hits, phrase, isCorrected }: Results): string {
    if (!phrase) return 'Type a name, a key sequence or some words.'
    if (hits.length > 0) return isCorrected ? `Showing results for “${phrase}”.` : ''
    if (this.library.isLoading) return 'Searching…'
    const advice = this.coversAll || this.scope.hidden ? '' : ' Tick “All manuals” to look further.'
    return `Nothing found for “${this.field.value.trim()}”.${advice}`
  }

  private update(): void {
    clearTimeout(this.timer)
    this.timer = 0
    const indexes = this.library.loaded(this.coversAll)
    const results = search(indexes, this.field.value)
    const { hits, phrase } = results
    this.scope.hidden = !currentFolder() || this.library.size < 2
    this.status.textContent = this.describe(results)
    this.list.replaceChildren(...hits.map((hit) => resultLink(hit, phrase, indexes.length > 1)))
    this.list.hidden = hits.length === 0
    this.list.ariaBusy = String(this.library.isLoading)
    this.field.ariaExpanded = String(hits.length > 0)
    this.select(this.selected)
  }

  private select(position: number): void {
    const options = all('a', this.list)
    this.selected = (position + options.length) % options.length || 0
    this.field.removeAttribute('aria-activedescendant')
    options.forEach((option, each) => {
      option.id = `texi_result-${each}`
      option.ariaSelected = String(each === this.selected)
      if (each !== this.selected) return
      this.field.setAttribute('aria-activedescendant', option.id)
      option.scrollIntoView({ block: 'nearest' })
    })
  }

  private steer(event: KeyboardEvent): void {
    // While Japanese is being composed, these keys choose among its spellings.
    if (event.isComposing) return
    if (this.timer && event.key === 'Enter') this.update()
    if (event.key === 'ArrowDown') this.select(this.selected + 1)
    else if (event.key === 'ArrowUp') this.select(this.selected - 1)
    else if (event.key === 'Enter') all('a', this.list)[this.selected]?.click()
    else return
    event.preventDefault()
  }
}

export function setUpSearch(): void {
  let dialog: SearchDialog | undefined
  const open = (): void => {
    dialog ??= new SearchDialog()
    dialog.open()
  }
  on('click', '.search-button', open)
  document.addEventListener('keydown', (event) => {
    const isShortcut = event.key === 'k' ? event.ctrlKey || event.metaKey : event.key === '/' && isPlainKey(event)
    if (!isShortcut) return
    event.preventDefault()
    open()
  })
}
