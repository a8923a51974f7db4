import type { Backend, Memo, RenderContext } from '../backends/backend.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { type Document, perDocument } from '../document/document.ts'
import { diagnose } from '../syntax/stretch.ts'
import type { PageMessage } from './plugins/pages/messages.ts'
import type { PageProcessor } from './plugins/pages/processor.ts'

/** A file after the plugins of its format. It has no bytes if one of them stopped it with an error. */
export interface Processed {
  readonly bytes: Uint8Array | undefined
  readonly diagnostics: readonly Diagnostic[]
}

interface Kept {
  readonly bytes: Uint8Array | undefined
  readonly messages: readonly PageMessage[]
}

const placedStretches = perDocument(({ stretches }) => new Map(stretches.map((placed) => [placed.stretch, placed])))

/** A message with the line that it has now. Undefined if its node has been parsed again. */
function inDocument(document: Document, { diagnostic, place }: PageMessage): Diagnostic | undefined {
  if (!place) return diagnostic
  const placed = placedStretches(document).get(place.stretch)
  const { severity, code, message, hint } = diagnostic
  return placed && { ...diagnose(placed, { code, message, hint, at: place.at }), severity }
}

/** The pages of one manual in one format, each taken through the plugins again only when it changes. */
export class ProcessedPages {
  readonly memo: Memo<Promise<Kept> | undefined> = new Map()

  constructor(
    private readonly processor: PageProcessor,
    private readonly backend: Backend,
    private readonly manual: { readonly name: string; readonly path: string },
    private readonly onRender: () => void,
  ) {}

  /** Undefined for a file that is not a page, such as an image. */
  async get(document: Document, context: RenderContext, path: string): Promise<Processed | undefined> {
    const { memo } = this
    const earlier = memo.get(path)?.value
    const running = context.part(memo, path, (inner) => this.start(document, inner, path))
    const page = await running?.catch((error: unknown) => {
      memo.delete(path)
      throw error
    })
    if (!page) return undefined
    const diagnostics = page.messages.flatMap((message) => inDocument(document, message) ?? [])
    if (diagnostics.length === page.messages.length || running !== earlier) return { bytes: page.bytes, diagnostics }
    // The page is as it was, but the source of a message has changed.
    memo.delete(path)
    return this.get(document, context, path)
  }

  private start(document: Document, context: RenderContext, path: string): Promise<Kept> | undefined {
    const { processor, backend, manual } = this
    const running = processor.process(backend, context, { path, file: manual.path, document }, manual.name)
    if (running) this.onRender()
    return running?.then(({ output, messages }) => ({
      bytes: typeof output === 'string' ? Buffer.from(output) : output,
      messages: path !== processor.wholeManual || output === undefined ? messages : [],
    }))
  }
}
