import type { Element } from 'hast'
import type { Code } from '../../diagnostics/codes.ts'
import { offsetOf } from './elements.ts'
import type { GeneratedSource } from './generated-source.ts'
import type { Outline } from './outline.ts'

/** A Markdown file that a link leads to, and that is a manual too. */
export interface LinkedManual {
  /** Undefined for the manual itself. */
  readonly name: string | undefined
  readonly title: string
  readonly outline: Outline
}

/** The state of turning one Markdown file into Texinfo. */
export interface Conversion {
  readonly out: GeneratedSource
  readonly markdown: string
  readonly outline: Outline
  readonly footnotes: ReadonlyMap<string, Element>
  /** The footnotes that are being written. */
  readonly openFootnotes: Set<Element>
  /** The output can hold HTML, for what Texinfo cannot say. */
  readonly keepsHtml: boolean
  readonly isForInfo: boolean
  /** `path` is from the file's folder, and empty for the file itself. */
  manualAt(path: string): LinkedManual | undefined
}

export function report({ out }: Conversion, element: Element, code: Code, message: string, hint?: string): void {
  out.problems.push({ code, message, hint, at: offsetOf(element) ?? out.mappings.at(-1)?.offset ?? 0 })
}
