import { fold } from '../../../src/site/search/words.ts'
import { all, make, on, onEachVersion } from './dom.ts'
import { say } from './phrases.ts'

function filter(field: HTMLElement): void {
  const index = field.closest('.printindex')
  if (!index || !(field instanceof HTMLInputElement)) return
  const words = fold(field.value).split(/\s+/).filter(Boolean)
  let count = 0
  for (const group of all('.index-group', index)) {
    const before = count
    // A subentry is also found by the entries that it stands under.
    const terms: string[] = []
    for (const item of all('li', group)) {
      terms.length = Number(/\d/.exec(item.className)?.[0] ?? 0)
      terms.push(fold(item.firstElementChild?.textContent ?? ''))
      const matches = words.every((word) => terms.some((term) => term.includes(word)))
      item.hidden = !matches
      if (matches) count++
    }
    group.hidden = count === before
  }
  const status = index.querySelector('.index-status') ?? make('p', { class: 'index-status', role: 'status' })
  status.textContent = words.length === 0 ? '' : say(count === 1 ? '1 entry' : '{} entries', count)
  if (!status.isConnected) field.after(status)
}

export function setUpIndexFilter(): void {
  on('input', '.index-filter', filter)
  onEachVersion(() => all('.index-filter:not(:placeholder-shown)').forEach(filter))
}
