import { hasCode } from '../pipeline/errors.ts'

function onError(error: unknown): void {
  // A reader such as `head` may close the pipe early.
  if (!hasCode(error, 'EPIPE')) process.exit(1)
}

/** Opening one takes some milliseconds, which a run that prints nothing is spared. */
export function standardStream(name: 'stdout' | 'stderr'): NodeJS.WriteStream {
  return process[name].off('error', onError).on('error', onError)
}
