import type { Memo, RenderContext } from '../../backends/backend.ts'
import { pageFiles } from './page-tree.ts'

/** Makes the pieces of a big output, one for each page, and after an edit only those that it touched. */
export function piecewise(
  render: (context: RenderContext, file: string) => string,
): (context: RenderContext) => string[] {
  const memo: Memo<string> = new Map()
  return (context) => {
    const files = new Set(context.ask(pageFiles, undefined))
    for (const file of memo.keys()) if (!files.has(file)) memo.delete(file)
    return [...files].map((file) => context.part(memo, file, (partContext) => render(partContext, file)))
  }
}
