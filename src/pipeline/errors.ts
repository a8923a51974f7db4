import type { Diagnostic } from '../diagnostics/diagnostic.ts'

/** The command was used wrongly: a flag, an argument or the configuration is at fault, not a manual. */
export class UsageError extends Error {
  constructor(
    message: string,
    readonly hint?: string | undefined,
  ) {
    super(message)
  }
}

/** An argument names no manual. */
export class NoManualError extends UsageError {}

/** A plugin or the typesetter has failed on one manual. It becomes a message, and does not stop the other manuals. */
export abstract class RenderError extends Error {
  abstract about(file: string): Diagnostic
}

/** The typesetter has failed, and the backend has found the place in the manual. */
export class TypesettingError extends RenderError {
  constructor(private readonly diagnostic: Diagnostic) {
    super(diagnostic.message)
  }

  override about(): Diagnostic {
    return this.diagnostic
  }
}

/** Code from the configuration has failed. */
export class PluginError extends RenderError {
  override about(file: string): Diagnostic {
    return { severity: 'error', code: 'plugin-failed', file, message: this.message }
  }
}

/** A file of the output could not be written or removed, or must not be. */
export class WriteError extends Error {
  constructor(
    readonly path: string,
    cause: unknown,
    readonly hint?: string,
  ) {
    super(reasonOf(cause))
  }

  describe(): Diagnostic {
    const { path: file, message, hint } = this
    return { severity: 'error', code: 'write-failed', file, message: `cannot write here: ${message}`, hint }
  }
}

/** What went wrong, without Node's error code and system call. */
export function reasonOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error)
  return /^E[A-Z]+: ([^,]+),/.exec(message)?.[1] ?? message
}

export function hasCode(error: unknown, code: string): boolean {
  return error instanceof Error && 'code' in error && error.code === code
}
