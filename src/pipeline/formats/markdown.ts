import { markdownBackend } from '../../backends/markdown/markdown.ts'
import { KNOWN_MANUALS } from '../../site/links/known-manuals.ts'
import { exampleLanguages } from './code.ts'
import type { BackendFactory } from './formats.ts'

export const markdown: BackendFactory = (options) =>
  markdownBackend({ ...options, manuals: KNOWN_MANUALS, exampleLanguage: exampleLanguages(options) })
