/** The code of the formats that `render` knows. `render` is synchronous, so it cannot load them on demand. */
import { docbookBackend } from '../backends/docbook/docbook.ts'
import { infoBackend } from '../backends/info/info.ts'
import { latexBackend } from '../backends/latex/latex.ts'
import { manBackend } from '../backends/man/man.ts'
import { texinfoBackend } from '../backends/texinfo/texinfo.ts'
import { textBackend } from '../backends/text/text.ts'
import { xmlBackend } from '../backends/xml/xml.ts'
import { epub } from '../pipeline/formats/epub.ts'
import type { BackendFactory, BuiltInFormat } from '../pipeline/formats/formats.ts'
import { html } from '../pipeline/formats/html.ts'
import { markdown } from '../pipeline/formats/markdown.ts'

/** PDF needs an optional package, so only `build` makes it. */
export type RenderFormat = Exclude<BuiltInFormat, 'pdf'>

export const BACKENDS: Readonly<Record<RenderFormat, BackendFactory>> = {
  html,
  info: infoBackend,
  text: textBackend,
  markdown,
  docbook: docbookBackend,
  xml: xmlBackend,
  epub,
  texinfo: texinfoBackend,
  latex: latexBackend,
  man: manBackend,
}
