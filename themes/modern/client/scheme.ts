import { on, onEachVersion } from './dom.ts'
import { recall, remember } from './storage.ts'

function apply(): void {
  document.documentElement.dataset.scheme = recall('texi-scheme')
}

export function setUpScheme(): void {
  onEachVersion(apply)
  on('click', '.scheme-button', () => {
    const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light'
    const wanted = (recall('texi-scheme') || system) === 'dark' ? 'light' : 'dark'
    // Choosing what the system has goes back to following it.
    remember('texi-scheme', wanted === system ? '' : wanted)
    apply()
  })
}
