import type { Memo, RenderContext } from '../../backends/backend.ts'
import { pageFiles } from './page-tree.ts'

const encoder = new TextEncoder()

function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0))
  let offset = 0
  for (const piece of pieces) {
    whole.set(piece, offset)
    offset += piece.length
  }
  return whole
}

/**
 * Makes a big output from a piece for each page, and after an edit makes only the pieces that it touched. They are
 * kept as bytes, since a string that was built bit by bit takes many times its length.
 */
export function piecewise(
  render: (context: RenderContext, file: string) => string,
): (context: RenderContext, before: string, after: string) => Uint8Array {
  const memo: Memo<Uint8Array> = new Map()
  return (context, before, after) => {
    const files = new Set(context.ask(pageFiles, undefined))
    for (const file of memo.keys()) if (!files.has(file)) memo.delete(file)
    const pieces = [...files].map((file) => context.part(memo, file, (inner) => encoder.encode(render(inner, file))))
    return concatenate([encoder.encode(before), ...pieces, encoder.encode(after)])
  }
}
