import type { PreviewError } from '../protocol.ts'
import { create } from './create.ts'

/** The errors or the warnings, with a button that hides them. Some cannot be mended now, and must not cover the page for good. */
export class MessageList {
  readonly list: HTMLElement
  readonly toggle = create('button', 'toggle')
  private readonly storageKey: string
  private messages: readonly string[] = []
  private name = ''

  constructor(
    private readonly severity: 'error' | 'warning',
    role: string,
  ) {
    this.storageKey = `texi-hidden-${severity}s`
    this.list = create('div', `${severity}s`)
    this.list.role = role
    this.list.hidden = this.toggle.hidden = true
    this.toggle.addEventListener('click', () => {
      sessionStorage.setItem(this.storageKey, JSON.stringify(this.list.hidden ? [] : this.messages))
      this.mark()
    })
  }

  /** `name` is what the button calls them. */
  show(messages: readonly PreviewError[], name: string): void {
    const items = messages.map(({ place, message, excerpt, hint }) => {
      const details = [excerpt && create('pre', 'excerpt', excerpt), create('div', 'hint', hint)]
      return create('div', this.severity, create('div', 'place', place), create('div', 'message', message), ...details)
    })
    this.list.replaceChildren(...items)
    this.messages = messages.map(({ message }) => message)
    this.name = name
    if (messages.length === 0) sessionStorage.removeItem(this.storageKey)
    this.mark()
  }

  /** Hidden messages stay so from page to page, until there is a new one. */
  private mark(): void {
    const dismissed: string[] = JSON.parse(sessionStorage.getItem(this.storageKey) ?? '[]')
    this.toggle.hidden = this.messages.length === 0
    this.list.hidden = this.messages.every((message) => dismissed.includes(message))
    this.toggle.textContent = `${this.list.hidden ? 'Show' : 'Hide'} ${this.name}`
  }
}
