export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value)
  element.append(...children)
  return element
}

export const all = (selector: string, parent: ParentNode = document): HTMLElement[] => [
  ...parent.querySelectorAll<HTMLElement>(selector),
]

/** Listens on the whole document, so that it also covers elements that come later. */
export function on<Type extends keyof DocumentEventMap>(
  type: Type,
  selector: string,
  listener: (element: HTMLElement, event: DocumentEventMap[Type]) => void,
): void {
  document.addEventListener(type, (event) => {
    const element = event.target instanceof Element ? event.target.closest<HTMLElement>(selector) : null
    if (element) listener(element, event)
  })
}

/** Runs now, and again whenever the preview of `texi serve` has put a new version in the page. */
export function onEachVersion(prepare: () => void): void {
  prepare()
  document.addEventListener('texi:updated', prepare)
}

/** A key without a modifier, pressed outside any field or dialog. */
export function isPlainKey({ target, ctrlKey, metaKey, altKey, isComposing }: KeyboardEvent): boolean {
  const isTyping =
    target instanceof Element &&
    target.closest('input:not([type=checkbox]), textarea, select, dialog, [contenteditable]')
  return !(isTyping || ctrlKey || metaKey || altKey || isComposing)
}
