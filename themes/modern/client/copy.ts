import { all, make, on, onEachVersion } from './dom.ts'
import { say } from './phrases.ts'

async function copy(button: HTMLElement): Promise<void> {
  const example = button.parentElement ?? button
  try {
    await navigator.clipboard.writeText(
      all('pre', example)
        .map((pre) => pre.textContent)
        .join('')
        .replace(/\n+$/, ''),
    )
  } catch {
    // Without the clipboard, as over plain HTTP, the reader is one key away from a copy.
    getSelection()?.selectAllChildren(example)
    return
  }
  button.classList.add('done')
  button.ariaLabel = say('Copied')
  setTimeout(() => {
    button.classList.remove('done')
    button.ariaLabel = say('Copy')
  }, 1500)
}

export function setUpCopying(): void {
  onEachVersion(() => {
    for (const example of all('.example:not(.example .example, :has(> .copy-button))'))
      example.append(make('button', { class: 'icon-button copy-button', type: 'button', 'aria-label': say('Copy') }))
  })
  on('click', '.copy-button', copy)
}
