import { renameSync } from 'node:fs'
import { hasCode } from '../errors.ts'

const BUSY = ['EPERM', 'EACCES', 'EBUSY']
/** In milliseconds. */
const PAUSES = [10, 20, 40, 80, 160, 320, 640]

/** Puts one file in the place of another. Windows refuses while a browser or a virus scanner has either open. */
export function renameOver(from: string, to: string): void {
  for (const pause of process.platform === 'win32' ? PAUSES : []) {
    try {
      renameSync(from, to)
      return
    } catch (error) {
      if (!BUSY.some((code) => hasCode(error, code))) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause)
    }
  }
  renameSync(from, to)
}
