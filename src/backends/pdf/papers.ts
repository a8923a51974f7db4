import type { Settings } from '../toolkit.ts'

export interface Paper {
  /** The arguments of Typst's `page`. */
  readonly page: string
  readonly fontSize: number
}

export const PAPER_NAMES = ['letter', 'smallbook', 'a4', 'a4-wide', 'a5', 'b6'] as const
export type PaperName = (typeof PAPER_NAMES)[number]

const PAPERS: Record<PaperName, Paper> = {
  letter: { page: 'paper: "us-letter", margin: (x: 1.25in, y: 1.1in)', fontSize: 11 },
  smallbook: { page: 'width: 7in, height: 9.25in, margin: (x: 0.85in, top: 0.95in, bottom: 0.85in)', fontSize: 10.5 },
  a4: { page: 'paper: "a4", margin: (x: 29mm, y: 30mm)', fontSize: 11 },
  'a4-wide': { page: 'paper: "a4", margin: (x: 22mm, y: 28mm)', fontSize: 11 },
  a5: { page: 'paper: "a5", margin: (x: 16mm, y: 21mm)', fontSize: 9.5 },
  b6: { page: 'paper: "iso-b6", margin: (x: 12mm, y: 18mm)', fontSize: 8.5 },
}

const COMMANDS: readonly [keyof Settings, PaperName][] = [
  ['smallbook', 'smallbook'],
  ['afourpaper', 'a4'],
  ['afourlatex', 'a4'],
  ['afourwide', 'a4-wide'],
  ['afivepaper', 'a5'],
  ['bsixpaper', 'b6'],
]

/** The configuration's paper wins over the manual's. */
export const paperFor = (configured: PaperName | undefined, declared: Settings): Paper =>
  PAPERS[configured ?? COMMANDS.find(([command]) => declared[command] !== undefined)?.[1] ?? 'letter']
