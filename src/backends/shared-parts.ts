import { perDocument } from '../document/document.ts'
import type { Memo, RenderContext } from './backend.ts'

/** Parts that go into several files, such as a page's text. Each is rendered once, and again only if an edit touches it. */
export class SharedParts<Part> {
  private readonly memo: Memo<Part> = new Map()
  private readonly ofDocument = perDocument(() => new Map<string, Part>())

  constructor(private readonly render: (context: RenderContext, key: string) => Part) {}

  of(context: RenderContext, key: string): Part {
    return context.part(this.memo, key, (inner) => {
      // A context that notes nothing hands itself on and keeps no parts. There, they are kept with the document.
      const kept = inner === context ? context.ask(this.ofDocument, undefined) : undefined
      const part = kept?.get(key) ?? this.render(inner, key)
      kept?.set(key, part)
      return part
    })
  }

  /** The parts with these keys. All others are forgotten. */
  all(context: RenderContext, keys: readonly string[]): Part[] {
    const current = new Set(keys)
    for (const key of this.memo.keys()) if (!current.has(key)) this.memo.delete(key)
    return keys.map((key) => this.of(context, key))
  }
}
