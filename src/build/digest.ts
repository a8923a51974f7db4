import { createHash } from 'node:crypto'

const known = new WeakMap<object, string>()

/** A fingerprint of some bytes, or of data as JSON. Neither may change afterwards. */
export function digest(value: object): string {
  let result = known.get(value)
  if (result === undefined) {
    result = createHash('sha256')
      .update(value instanceof Uint8Array ? value : JSON.stringify(value))
      .digest('base64url')
      .slice(0, 22)
    known.set(value, result)
  }
  return result
}
