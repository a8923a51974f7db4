import { setFlagsFromString } from 'node:v8'

/** With memory to spare, V8 lets garbage pile up to several times what is live before it collects. */
export function tuneForLongRun(): void {
  setFlagsFromString('--heap-growing-percent=50')
}

/**
 * A build is over before deep inlining pays for the time that V8 spends on it. Call this after the imports: once a
 * flag has changed, Node no longer uses the compiled form of its own modules.
 */
export function tuneForShortRun(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100')
}
