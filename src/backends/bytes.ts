const encoder = new TextEncoder()
const decoder = new TextDecoder('utf-8', { ignoreBOM: true })

/** Text being written, as UTF-8. Writing straight into bytes is several times as fast as joining strings. */
export class ByteBuffer {
  length = 0

  constructor(public bytes: Uint8Array) {}

  reserve(count: number): void {
    if (this.length + count <= this.bytes.length) return
    const larger = new Uint8Array(2 * (this.length + count))
    larger.set(this.toBytes())
    this.bytes = larger
  }

  /** Appends the character at a position, for which there must be room, and returns the position after it. */
  put(text: string, position: number): number {
    const { bytes } = this
    const found = text.codePointAt(position) ?? 0
    const codePoint = found >= 0xd800 && found <= 0xdfff ? 0xfffd : found
    if (codePoint < 0x80) bytes[this.length++] = codePoint
    else {
      const following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3
      bytes[this.length++] = (0xff80 >> following) | (codePoint >> (6 * following))
      for (let shift = 6 * (following - 1); shift >= 0; shift -= 6)
        bytes[this.length++] = 0x80 | ((codePoint >> shift) & 0x3f)
    }
    return position + (codePoint > 0xffff ? 2 : 1)
  }

  /** Appends a text, for which there must be room. */
  putAll(text: string): void {
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written
  }

  /** For a few bytes, which a loop copies sooner than `set` would. */
  putBytes(piece: Uint8Array): void {
    const count = piece.length
    this.reserve(count)
    const { bytes, length } = this
    for (let position = 0; position < count; position++) bytes[length + position] = piece[position] ?? 0
    this.length = length + count
  }

  putByte(byte: number): void {
    this.reserve(1)
    this.bytes[this.length++] = byte
  }

  toOwnBytes(): Uint8Array {
    return this.bytes.slice(0, this.length)
  }

  /** A view, which later writing may change. */
  toBytes(): Uint8Array {
    return this.bytes.subarray(0, this.length)
  }

  toString(): string {
    return decoder.decode(this.toBytes())
  }
}

export function concatenate(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0))
  let offset = 0
  for (const piece of pieces) {
    whole.set(piece, offset)
    offset += piece.length
  }
  return whole
}
