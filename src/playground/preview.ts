/** Shows a page of HTML in a frame where it can run no script and load nothing. */
import { make } from '../../themes/modern/client/dom.ts'

// Without the base, a link to a fragment would load the playground itself into the frame.
const HEAD = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<base href="about:srcdoc">
<style>
html { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
body { margin: 1rem }
a { color: light-dark(#4f3fc8, #b0a9ff) }
</style>
`

export class Preview {
  // The frame shares our origin so that we can keep its scroll position. That is safe as long as it may run no script.
  readonly frame = make('iframe', { title: 'The manual as HTML', sandbox: 'allow-same-origin' })
  private scrollTop = 0

  constructor() {
    this.frame.addEventListener('load', () => {
      const page = this.frame.contentDocument
      page?.scrollingElement?.scrollTo(0, this.scrollTop)
      for (const link of page?.links ?? []) {
        if (link.protocol === 'about:') continue
        link.addEventListener('click', (event) => {
          event.preventDefault()
          if (/^https?:$/.test(link.protocol)) open(link.href, '_blank', 'noopener')
        })
      }
    })
  }

  show(html: string): void {
    this.scrollTop = this.frame.contentDocument?.scrollingElement?.scrollTop ?? 0
    this.frame.srcdoc = HEAD + html
  }
}
