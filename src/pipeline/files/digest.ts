import { createHash } from 'node:crypto'
import { perObject } from '../../syntax/per-object.ts'

/** A fingerprint of some bytes, or of data as JSON. Neither may change afterwards. */
export const digest = perObject((value: object): string =>
  createHash('sha256')
    .update(value instanceof Uint8Array ? value : JSON.stringify(value))
    .digest('base64url')
    .slice(0, 22),
)
