import type { PreviewState } from '../protocol.ts'
import { create } from './create.ts'
import { MessageList } from './message-list.ts'
import styles from './panel.css' with { type: 'text' }

const VIEWS = { html: 'HTML', info: 'Info', text: 'Text' }

/** The preview's own controls. They live outside `<body>`, in a shadow tree, out of the way of the page and its updates. */
export class Panel {
  view = sessionStorage.getItem('texi-view') ?? 'html'
  private readonly errors = new MessageList('error', 'alert')
  private readonly warnings = new MessageList('warning', 'status')
  private readonly node = create('pre', 'node')
  private readonly offline = create('span', 'offline', 'Reconnecting…')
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
    this.node.hidden = this.offline.hidden = true
    this.markView()
    const bar = create(
      'div',
      'bar',
      this.offline,
      this.errors.toggle,
      this.warnings.toggle,
      ...this.buttons,
      create('label', '', this.follow, 'Follow my edits'),
    )
    const host = document.createElement('texi-preview')
    host
      .attachShadow({ mode: 'open' })
      .append(create('style', '', styles), this.node, this.warnings.list, this.errors.list, bar)
    document.documentElement.append(host)
  }

  get followsEdits(): boolean {
    return this.follow.checked
  }

  showConnection(connected: boolean): void {
    this.offline.hidden = connected
  }

  showMessages({ errors, warnings, warningCount }: PreviewState): void {
    this.errors.show(errors, 'errors')
    this.warnings.show(warnings, warningCount === 1 ? '1 warning' : `${warningCount} warnings`)
  }

  /** Covers the page with the node's text, or uncovers it. */
  showNode(text: string | undefined): void {
    this.node.textContent = text ?? ''
    this.node.hidden = text === undefined
  }

  private markView(): void {
    for (const button of this.buttons) button.ariaPressed = String(button.value === this.view)
  }
}
