/** Runs in every page of the preview. */
import { Idiomorph } from 'idiomorph'
import { type PreviewState, ROUTES } from '../protocol.ts'
import { Panel } from './panel.ts'

const loaded = document.currentScript?.dataset ?? {}
let revision = loaded.revision
const panel = new Panel(() => enqueue(showView))

// One at a time, so that an older page never replaces a newer one.
let queue = Promise.resolve()
function enqueue(task: () => Promise<void>): void {
  queue = queue.then(task).catch(() => panel.showConnection(false))
}

async function showView(): Promise<void> {
  if (panel.view === 'html') return panel.showNode(undefined)
  const response = await fetch(`${ROUTES.node}?${new URLSearchParams({ page: location.pathname, format: panel.view })}`)
  // A page that is no node of a manual, such as the front page, stays as it is.
  if (!response.ok) return panel.showNode(undefined)
  // Without Info's separators and markers, as a reader shows it.
  panel.showNode((await response.text()).replace(/\x1f\n|\0\x08\[index\0\x08\]|[\0\x08\x7f]/g, ''))
}

async function updatePage(response: Response): Promise<void> {
  const page = new DOMParser().parseFromString(await response.text(), 'text/html')
  // The script takes its words from the head, and a page that now forwards must run its own.
  if (page.documentElement.lang !== document.documentElement.lang || page.querySelector('meta[http-equiv=refresh]'))
    return location.reload()
  const { scrollX, scrollY } = window
  document.title = page.title
  Idiomorph.morph(document.body, [...page.body.childNodes], { morphStyle: 'innerHTML', ignoreActiveValue: true })
  document.dispatchEvent(new Event('texi:updated'))
  window.scrollTo({ left: scrollX, top: scrollY, behavior: 'instant' })
}

async function apply(state: PreviewState): Promise<void> {
  panel.showMessages(state)
  if (state.revision === revision) return
  const here = location.pathname.replace(/\/$/, '/index.html')
  const moved = state.moved[here]
  const isElsewhere = state.edited?.replace(/#.*/, '') !== here
  if (panel.followsEdits && state.edited && isElsewhere) return location.assign(state.edited)
  if (moved) return location.replace(moved.includes('#') ? moved : moved + location.hash)
  const response = await fetch(location.pathname)
  // A page that is gone was most likely removed by that edit.
  if (response.status === 404 && state.edited && !loaded.lost) return location.assign(state.edited)
  // The 404 page has styles and a script of its own.
  if (state.assets !== loaded.assets || response.status === 404 || loaded.lost) return location.reload()
  await updatePage(response)
  await showView()
  revision = state.revision
}

let events: EventSource | undefined

// A browser keeps only a few connections to one server, so a hidden tab gives its own up.
function connectIfVisible(): void {
  events?.close()
  if (document.hidden) return
  events = new EventSource(ROUTES.events)
  events.addEventListener('error', () => {
    panel.showConnection(false)
    // Browsers retry by themselves after most failures, but not after all.
    if (events?.readyState === EventSource.CLOSED) setTimeout(connectIfVisible, 1000)
  })
  events.addEventListener('message', ({ data }: MessageEvent<string>) => {
    const state: PreviewState = JSON.parse(data)
    panel.showConnection(true)
    enqueue(() => apply(state))
  })
}

document.addEventListener('visibilitychange', connectIfVisible)
connectIfVisible()
enqueue(showView)
