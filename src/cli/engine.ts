import { setFlagsFromString } from 'node:v8'

/** With memory to spare, V8 lets garbage pile up to several times what is live before it collects. */
export function tuneForLongRun(): void {
  setFlagsFromString('--heap-growing-percent=50')
}

/** These were measured with the V8 of Node 20. Another may not know them, or may be slower for them. */
const FOR_ONE_BUILD = [
  // A build is over before inlining any but small functions pays for the time that V8 spends on it.
  '--max-inlined-bytecode-size-cumulative=0',
  '--max-inlined-bytecode-size-small=40',
  // Fresh memory is dear, and a small nursery stays in the processor's cache.
  '--semi-space-growth-factor=1',
]

/** Once a flag has changed, no saved bytecode is used, not even Node's own. Less source is not worth that. */
const WORTH_TUNING = 300_000

/** Returns a function to call with the size of each file that a single build reads. */
export function tuneOnceLarge(): (size: number) => void {
  let total = process.versions.v8.startsWith('11.') ? 0 : Number.NEGATIVE_INFINITY
  return (size) => {
    if (total < WORTH_TUNING && total + size >= WORTH_TUNING) for (const flag of FOR_ONE_BUILD) setFlagsFromString(flag)
    total += size
  }
}
