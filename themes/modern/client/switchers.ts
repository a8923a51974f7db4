import { all, on } from './dom.ts'

function closeAllBut(kept: EventTarget | null): void {
  for (const switcher of all('.switcher[open]'))
    if (!(kept instanceof Node && switcher.contains(kept))) switcher.removeAttribute('open')
}

/** The menus of languages and versions work without this, which closes them and keeps the reader's place on the page. */
export function setUpSwitchers(): void {
  for (const type of ['click', 'focusin']) document.addEventListener(type, ({ target }) => closeAllBut(target))
  document.addEventListener('keydown', ({ key }) => {
    if (key !== 'Escape') return
    document.querySelector<HTMLElement>('.switcher[open]:focus-within summary')?.focus()
    closeAllBut(null)
  })
  on('click', '.switcher a, .version-banner a', (link) => {
    if (link instanceof HTMLAnchorElement && !link.hash) link.hash = location.hash
  })
}
