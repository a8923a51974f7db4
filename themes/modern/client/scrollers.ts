import { all, onEachVersion } from './dom.ts'

/** Lets the keyboard reach what is too wide for the page, and only that, so that a page has few tab stops. */
export function setUpScrollers(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute('tabindex', '0')
      else target.removeAttribute('tabindex')
    }
  })
  onEachVersion(() => {
    observer.disconnect()
    for (const box of all('.prose :is(pre, .table-scroll, div.displaymath)')) observer.observe(box)
  })
}
