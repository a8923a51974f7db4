import type { Memo, RenderContext } from '../../backends/backend.ts'
import { perDocument } from '../../document/document.ts'
import { pageFiles } from './page-tree.ts'

/** Something that is made for each page, and after an edit made again only for the pages that it touched. */
export class PageParts<Part> {
  private readonly memo: Memo<Part> = new Map()
  private readonly ofDocument = perDocument(() => new Map<string, Part>())

  constructor(private readonly render: (context: RenderContext, file: string) => Part) {}

  of(context: RenderContext, file: string): Part {
    return context.part(this.memo, file, (inner) => {
      // A context that notes nothing hands itself on and keeps no parts. There, they are kept with the document.
      const kept = inner === context ? context.ask(this.ofDocument, undefined) : undefined
      const part = kept?.get(file) ?? this.render(inner, file)
      kept?.set(file, part)
      return part
    })
  }

  /** In reading order. */
  all(context: RenderContext): Part[] {
    const files = new Set(context.ask(pageFiles, undefined))
    for (const file of this.memo.keys()) if (!files.has(file)) this.memo.delete(file)
    return [...files].map((file) => this.of(context, file))
  }
}
