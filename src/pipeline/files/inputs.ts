import type { Host } from '../../syntax/host.ts'
import { digest } from './digest.ts'

/** A file that was asked for: the digest of what was read, or else whether it exists. */
export type Input = readonly [path: string, state: string | boolean]

function stateOf(host: Host, path: string, read: boolean): string | boolean {
  const bytes = read ? host.read(path) : undefined
  return bytes ? digest(bytes) : host.exists(path)
}

export function inputsHold(host: Host, inputs: readonly Input[]): boolean {
  return inputs.every(([path, state]) => stateOf(host, path, typeof state === 'string') === state)
}

/** Wraps a host, and records each file that is asked of it. */
export class TrackingHost implements Host {
  private readonly asked = new Map<string, Uint8Array | boolean>()

  constructor(private readonly inner: Host) {}

  read(path: string): Uint8Array | undefined {
    const bytes = this.inner.read(path)
    this.asked.set(path, bytes ?? this.inner.exists(path))
    return bytes
  }

  exists(path: string): boolean {
    const exists = this.inner.exists(path)
    if (!this.asked.has(path)) this.asked.set(path, exists)
    return exists
  }

  refusal(path: string): string | undefined {
    return this.inner.refusal?.(path)
  }

  /** Whether every recorded file is still as it was. */
  holds(): boolean {
    for (const [path, answer] of this.asked) {
      if (answer !== (typeof answer === 'boolean' ? this.inner.exists(path) : this.inner.read(path))) return false
    }
    return true
  }

  readFiles(): [path: string, bytes: Uint8Array][] {
    return [...this.asked].flatMap(([path, answer]) => (typeof answer === 'boolean' ? [] : [[path, answer]]))
  }

  inputs(): Input[] {
    return [...this.asked].map(([path, answer]) => [path, typeof answer === 'boolean' ? answer : digest(answer)])
  }
}
