import { isPlainKey, on, onEachVersion } from './dom.ts'
import { recall, remember } from './storage.ts'

const areOn = (): boolean => recall('texi-keys') !== 'off'

/** Info's keys. The page lists them as `KEY HREF KEY HREF…`. */
export function setUpKeys(): void {
  onEachVersion(() => {
    for (const box of document.querySelectorAll<HTMLInputElement>('.key-switch input')) box.checked = areOn()
  })
  on('change', '.key-switch input', (box) => remember('texi-keys', box.matches(':checked') ? '' : 'off'))
  document.addEventListener('keydown', (event) => {
    const words = document.querySelector('main')?.dataset.keys?.split(' ') ?? []
    const href = words.find((_, position) => position % 2 === 1 && words[position - 1] === event.key)
    if (href && isPlainKey(event) && areOn()) location.href = href
  })
}
