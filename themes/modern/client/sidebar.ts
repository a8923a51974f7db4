import type { OutlineData } from '../../../src/site/search/data.ts'
import { currentFolder, loadData } from './data.ts'
import { all, make, on, onEachVersion } from './dom.ts'
import { say } from './phrases.ts'

function addToggles(parent: ParentNode): void {
  for (const branch of all('.sidebar .branch:not(:has(> button))', parent)) {
    const link = branch.querySelector('a')
    const isOpen = String(branch.querySelector('ul') !== null)
    link?.after(
      make('button', {
        class: 'icon-button',
        type: 'button',
        'aria-expanded': isOpen,
        'aria-label': say('Pages under {}', link.textContent ?? ''),
      }),
    )
  }
}

function listUnder(outline: OutlineData, parent: string): HTMLElement {
  const items = (outline[parent] ?? []).map(([href, number, title]) => {
    const link = make('a', { href }, number && make('b', {}, `${number} `), title)
    return make('li', href in outline ? { class: 'branch' } : {}, link)
  })
  return make('ul', {}, ...items)
}

/** A page carries only its own part of the outline. The rest is loaded when the reader opens a branch. */
async function toggle(button: HTMLElement): Promise<void> {
  const branch = button.parentElement
  const opens = button.ariaExpanded !== 'true'
  button.ariaExpanded = String(opens)
  const outline = opens && !branch?.querySelector('ul') && (await loadData(currentFolder(), 'outline'))
  if (!outline || !branch || branch.querySelector('ul')) return
  branch.append(listUnder(outline, branch.querySelector('a')?.getAttribute('href') ?? ''))
  addToggles(branch)
}

function showCurrent(sidebar: HTMLElement): void {
  const current = sidebar.querySelector('[aria-current]')?.getBoundingClientRect()
  const { top, height } = sidebar.getBoundingClientRect()
  if (current && current.bottom > top + height * 0.75) sidebar.scrollTop += current.top - top - height * 0.35
}

export function setUpSidebar(): void {
  onEachVersion(() => addToggles(document))
  on('click', '.sidebar .branch > button', toggle)
  for (const sidebar of all('.sidebar')) {
    showCurrent(sidebar)
    sidebar.addEventListener('toggle', () => showCurrent(sidebar))
  }
}
