import type { Layout } from './layout.ts'
import type { Sheet } from './sheet.ts'
import { textWidth } from './width.ts'

/**
 * For a sheet whose lines are about to be copied: marks its index entries at the lines that they will have, and
 * returns its anchors by their line, since where those fall is known only as each line is written.
 */
export function takeOverMarks(sheet: Sheet, drawn: Sheet): Map<number, string[]> {
  const anchors = new Map<number, string[]>()
  for (const { subject, line } of drawn.marks) {
    if (typeof subject === 'string') anchors.set(line, [...(anchors.get(line) ?? []), subject])
    else sheet.mark(subject, sheet.lines + line)
  }
  return anchors
}

/** Lays something out, and moves each of its lines to the middle or to the right. */
export function drawAligned(layout: Layout, side: 'center' | 'right', draw: () => void): void {
  const { sheet, frame } = layout
  const drawn = layout.aside(draw)
  const lines = drawn.toLines()
  const anchors = takeOverMarks(sheet, drawn)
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
    for (const anchor of anchors.get(position) ?? []) sheet.mark(anchor)
    sheet.write(`${text}\n`)
  })
  for (const anchor of anchors.get(lines.length) ?? []) sheet.mark(anchor)
}
