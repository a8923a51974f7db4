import type { Say } from './wording.ts'

const FORMAT_NAMES: Readonly<Record<string, string>> = {
  info: 'Info',
  markdown: 'Markdown',
  docbook: 'DocBook',
  latex: 'LaTeX',
  man: 'Man',
  texinfo: 'Texinfo',
}

/** What the link to a download says. */
export const formatName = (format: string, say: Say): string =>
  format === 'text' ? say('Text') : (FORMAT_NAMES[format] ?? format.toUpperCase())
