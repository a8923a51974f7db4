import type { Layout } from './layout.ts'
import type { Mark, Sheet } from './sheet.ts'
import { textWidth } from './width.ts'

/** The marks of a sheet, by their line. Those past the last line count as on it. */
export function marksByLine({ marks }: Sheet, lineCount: number): Map<number, Mark[]> {
  const byLine = new Map<number, Mark[]>()
  for (const mark of marks) {
    const line = Math.max(0, Math.min(mark.line, lineCount - 1))
    const others = byLine.get(line)
    if (others) others.push(mark)
    else byLine.set(line, [mark])
  }
  return byLine
}

/** Lays something out, and moves each of its lines to the middle or to the right. */
export function drawAligned(layout: Layout, side: 'center' | 'right', draw: () => void): void {
  const { sheet, frame } = layout
  const drawn = layout.aside(draw)
  const lines = drawn.toLines()
  const marks = marksByLine(drawn, lines.length)
  if (lines.length === 0) for (const { subject } of drawn.marks) sheet.mark(subject)
  const marginFor = (width: number): number => {
    const room = frame.width - 1 - width
    return side === 'center' ? Math.floor(room / 2) : room
  }
  lines.forEach((line, position) => {
    const picture = drawn.pictures.findLast(({ firstLine, lastLine }) => firstLine <= position && position <= lastLine)
    const text = picture ? line : line.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, '')
    if (!picture) sheet.spaces(text ? marginFor(textWidth(text)) : 0)
    // Text beside a picture pushes that line to the left, as far as it makes it wider than the picture.
    else if (picture.width) sheet.spaces(marginFor(picture.width + 1) - Math.max(0, textWidth(text) - picture.width))
    for (const { subject } of marks.get(position) ?? []) sheet.mark(subject)
    sheet.write(`${text}\n`)
  })
}
