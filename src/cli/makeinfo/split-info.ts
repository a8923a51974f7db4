const TABLE = '\x1f\nTag Table:\n'
const TAG = /^(Node|Ref): (.*)\x7f(\d+)$/gm

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)

/** The number of a part of a split file, if `file` is one. */
export function partNumber(mainName: string, file: string): number | undefined {
  const suffix = file.startsWith(`${mainName}-`) ? file.slice(mainName.length + 1) : ''
  return /^[1-9]\d*$/.test(suffix) ? Number(suffix) : undefined
}

/**
 * Divides an Info file between nodes into parts of about `size` bytes, each with a copy of the preamble. Returns the
 * main file, and then the parts; or the file alone if it is small.
 */
export function splitInfo(whole: Uint8Array, name: Uint8Array, size: number): Uint8Array[] {
  // In Latin-1 a character is a byte, so offsets hold whatever the real encoding is.
  const latin1 = (bytes: Uint8Array): string => asBuffer(bytes).toString('latin1')
  const tableStart = asBuffer(whole).lastIndexOf(TABLE)
  const table = latin1(whole.subarray(tableStart + TABLE.length))
  const nodes = [...table.matchAll(TAG)].flatMap(([, kind, , offset]) => (kind === 'Node' ? [Number(offset)] : []))
  const preamble = whole.subarray(0, nodes[0])

  // Readers count offsets through all the parts, with the preamble of each.
  const starts = nodes.slice(0, 1)
  for (const offset of nodes.slice(1)) {
    if (offset + (starts.length - 1) * preamble.length > starts.length * size) starts.push(offset)
  }
  if (tableStart < 0 || starts.length < 2) return [whole]
  const shifted = (offset: number): number =>
    offset +
    Math.max(
      0,
      starts.findLastIndex((start) => start <= offset),
    ) *
      preamble.length

  const parts = starts.map((start, position) =>
    Buffer.concat([preamble, whole.subarray(start, starts[position + 1] ?? tableStart)]),
  )
  const indirect = starts.map((start, position) => `${latin1(name)}-${position + 1}: ${shifted(start)}\n`).join('')
  const tags = table.replace(
    TAG,
    (_, kind: string, node: string, offset: string) => `${kind}: ${node}\x7f${shifted(Number(offset))}`,
  )
  const main = Buffer.from(`\x1f\nIndirect:\n${indirect}${TABLE}(Indirect)\n${tags}`, 'latin1')
  return [Buffer.concat([preamble, main]), ...parts]
}
