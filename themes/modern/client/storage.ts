/** The reader's choices. A browser may refuse to keep them, and then they last as long as the page. */
type Name = 'texi-scheme' | 'texi-keys'

const choices = new Map<Name, string>()

export function recall(name: Name): string {
  try {
    return localStorage.getItem(name) ?? ''
  } catch {
    return choices.get(name) ?? ''
  }
}

export function remember(name: Name, value: string): void {
  try {
    localStorage.setItem(name, value)
  } catch {
    choices.set(name, value)
  }
}
