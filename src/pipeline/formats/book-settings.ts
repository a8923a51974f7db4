/** The configuration's keys `pdf` and `epub`. */
import * as v from 'valibot'
import { PAPER_NAMES } from '../../backends/pdf/papers.ts'
import { choice, settingsObject } from '../../diagnostics/settings-object.ts'
import { described } from '../../site/settings.ts'

const Families = v.array(v.pipe(v.string(), v.nonEmpty('this must name a font family')))

export const PdfSettings = settingsObject({
  paper: described(choice('paper', PAPER_NAMES), 'The paper, in place of the one that the manual asks for.'),
  fonts: described(Families, 'The font families of the text. Each character comes from the first that has it.'),
  codeFonts: described(Families, 'The font families of code.'),
  fontFolders: described(v.array(v.string()), 'Folders with more fonts than those that are installed.'),
})
export type PdfSettings = v.InferOutput<typeof PdfSettings>

export const EpubSettings = settingsObject({
  cover: described(v.string(), 'An image for the cover, looked for where the manual’s own images are.'),
})
export type EpubSettings = v.InferOutput<typeof EpubSettings>
