/** Marks the words that a search found on the page that a result opens. */
import { fold, wordsIn } from '../../../src/site/search/words.ts'
import { all, make } from './dom.ts'

const PARAMETER = 'mark'
const MOST_MARKS = 500

/** A host may drop `.html` from an address, so only the folder tells that the words are meant for this site. */
const storageKey = (path: string): string => `texi-marks ${path.replace(/[^/]*$/, '')}`

function handOver(path: string, query: string): void {
  try {
    sessionStorage.setItem(storageKey(path), query)
  } catch {
    // Without storage, the page opens unmarked.
  }
}

function takeOver(path: string): string | null {
  try {
    const query = sessionStorage.getItem(storageKey(path))
    sessionStorage.removeItem(storageKey(path))
    return query
  } catch {
    return null
  }
}

function clearMarks(): void {
  for (const mark of all('mark.found')) {
    const parent = mark.parentNode
    mark.replaceWith(...mark.childNodes)
    parent?.normalize()
  }
}

/** Where the words stand in a text, in order and apart. None starts or ends inside a longer word. */
function rangesIn(text: string, words: readonly string[]): [start: number, end: number][] {
  const folded = fold(text)
  const ranges: [number, number][] = []
  for (const word of words)
    for (let start = folded.indexOf(word); start >= 0; start = folded.indexOf(word, start + word.length))
      ranges.push([start, start + word.length])
  const whole = ranges.length > 0 ? wordsIn(text).filter(({ kind }) => kind === 'word') : []
  const isInWord = (position: number): boolean => whole.some(({ start, end }) => start < position && position < end)
  let done = 0
  return ranges
    .sort(([start, end], [otherStart, otherEnd]) => start - otherStart || otherEnd - end)
    .filter(([start, end]) => {
      if (start < done || isInWord(start) || isInWord(end)) return false
      done = end
      return true
    })
}

function textsIn(article: Element): Text[] {
  const walker = document.createTreeWalker(article, NodeFilter.SHOW_TEXT)
  const texts: Text[] = []
  for (let node = walker.nextNode(); node; node = walker.nextNode())
    if (node instanceof Text && !node.parentElement?.closest('math, svg, script, style, button')) texts.push(node)
  return texts
}

/** A long section may have its first mark far below its heading. */
function showFirstMark(): void {
  const boxes = all('mark.found').map((mark) => ({ mark, top: mark.getBoundingClientRect().top }))
  const first = boxes.find(({ top }) => top > 0)
  if (first && first.top > innerHeight) first.mark.scrollIntoView({ block: 'center' })
}

function markWords(words: readonly string[]): void {
  clearMarks()
  const article = document.querySelector('main .prose')
  let count = 0
  for (const text of article ? textsIn(article) : []) {
    // From the end, so that the earlier places stay where they are.
    for (const [start, end] of rangesIn(text.data, words).reverse()) {
      text.splitText(end)
      const found = text.splitText(start)
      found.replaceWith(make('mark', { class: 'found' }, found.data))
      count++
    }
    if (count > MOST_MARKS) break
  }
  requestAnimationFrame(showFirstMark)
}

/** Hands the words to the page that a link opens. */
export function carryMarks(link: HTMLAnchorElement, words: readonly string[]): void {
  const query = String(new URLSearchParams(words.map((word) => [PARAMETER, word])))
  // An address that loses its `?q=` loads the page anew.
  if (link.pathname === location.pathname && link.search === location.search) markWords(words)
  // In some browsers, pages on `file://` share no storage. Elsewhere a query would keep caches from serving the page.
  else if (location.protocol === 'file:') link.search = query
  else handOver(link.pathname, query)
}

export function setUpMarks(): void {
  document.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Escape' && !(target instanceof Element && target.closest('dialog'))) clearMarks()
  })
  const url = new URL(location.href)
  const words = new URLSearchParams(takeOver(url.pathname) ?? url.search).getAll(PARAMETER).filter(Boolean)
  if (words.length > 0) markWords(words.map(fold))
  if (!url.searchParams.has(PARAMETER)) return
  // An address that the reader copies is then that of the page alone.
  url.searchParams.delete(PARAMETER)
  history.replaceState(history.state, '', url)
}
