import { all, on, onEachVersion } from './dom.ts'

// A place counts as reached a little before it meets the header.
const READING_LINE = 140

function markCurrent(): void {
  const links = all('.landings a')
  const topOf = (link: HTMLElement): number =>
    document.getElementById(link.getAttribute('href')?.slice(1) ?? '')?.getBoundingClientRect().top ?? Number.NaN
  const current = links.findLast((link) => topOf(link) < READING_LINE)
  for (const link of links) link.ariaCurrent = link === current ? 'location' : null
}

/** Shows in "On this page" where the reader is. */
export function setUpPageContents(): void {
  onEachVersion(markCurrent)
  document.addEventListener('scroll', markCurrent, { passive: true })
  on('click', '.short-landings a', (link) => link.closest('details')?.removeAttribute('open'))
}
