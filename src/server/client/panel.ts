import type { PreviewError } from '../protocol.ts'
import styles from './panel.css' with { type: 'text' }

const VIEWS = { html: 'HTML', info: 'Info', text: 'Text' }

function create<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name)
  element.className = className
  element.append(...children)
  return element
}

/** The preview's own controls. They live outside `<body>`, in a shadow tree, out of the way of the page and its updates. */
export class Panel {
  view = sessionStorage.getItem('texi-view') ?? 'html'
  private readonly errors = create('div', 'errors')
  private readonly node = create('pre', 'node')
  private readonly offline = create('span', 'offline', 'Reconnecting…')
  /** Some errors cannot be mended here, such as a missing generated file, and must not cover the page for good. */
  private readonly toggle = create('button', 'toggle')
  private shownErrors = ''
  private readonly follow = create('input', '')
  private readonly buttons: HTMLButtonElement[]

  constructor(viewChanged: () => void) {
    this.buttons = Object.entries(VIEWS).map(([view, label]) => {
      const button = create('button', '', label)
      button.value = view
      button.addEventListener('click', () => {
        this.view = view
        sessionStorage.setItem('texi-view', view)
        this.markView()
        viewChanged()
      })
      return button
    })
    this.follow.type = 'checkbox'
    this.follow.checked = sessionStorage.getItem('texi-follow') === 'true'
    this.follow.addEventListener('change', () => sessionStorage.setItem('texi-follow', String(this.follow.checked)))
    this.toggle.addEventListener('click', () => {
      sessionStorage.setItem('texi-hidden', this.errors.hidden ? '' : this.shownErrors)
      this.markErrors()
    })
    this.errors.role = 'alert'
    this.errors.hidden = this.toggle.hidden = this.node.hidden = this.offline.hidden = true
    this.markView()
    const bar = create(
      'div',
      'bar',
      this.offline,
      this.toggle,
      ...this.buttons,
      create('label', '', this.follow, 'Follow my edits'),
    )
    const host = document.createElement('texi-preview')
    host.attachShadow({ mode: 'open' }).append(create('style', '', styles), this.node, this.errors, bar)
    document.documentElement.append(host)
  }

  get followsEdits(): boolean {
    return this.follow.checked
  }

  showConnection(connected: boolean): void {
    this.offline.hidden = connected
  }

  showErrors(errors: readonly PreviewError[]): void {
    const items = errors.map(({ place, message, excerpt, hint }) => {
      const details = [excerpt && create('pre', 'excerpt', excerpt), create('div', 'hint', hint)]
      return create('div', 'error', create('div', 'place', place), create('div', 'message', message), ...details)
    })
    this.errors.replaceChildren(...items)
    this.shownErrors = errors.map(({ message }) => message).join('\n')
    if (errors.length === 0) sessionStorage.removeItem('texi-hidden')
    this.markErrors()
  }

  /** Covers the page with the node's text, or uncovers it. */
  showNode(text: string | undefined): void {
    this.node.textContent = text ?? ''
    this.node.hidden = text === undefined
  }

  /** Hidden errors stay so from page to page, until there are others. */
  private markErrors(): void {
    this.toggle.hidden = this.shownErrors === ''
    this.errors.hidden = this.toggle.hidden || sessionStorage.getItem('texi-hidden') === this.shownErrors
    this.toggle.textContent = this.errors.hidden ? 'Show errors' : 'Hide errors'
  }

  private markView(): void {
    for (const button of this.buttons) button.ariaPressed = String(button.value === this.view)
  }
}
