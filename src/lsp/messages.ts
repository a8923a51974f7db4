/** Keeps the editor's messages in step with its text. */
import { setImmediate as breathe } from 'node:timers/promises'
import { DiagnosticSeverity, type Diagnostic as Message, type PublishDiagnosticsParams } from 'vscode-languageserver'
import { type Checkable, findingKey, mergeFindings } from '../check/checker.ts'
import type { Finding } from '../check/lint.ts'
import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import { isSupplied } from '../pipeline/files/version-file.ts'
import type { Uris } from './places.ts'
import type { Workspace } from './workspace.ts'

/** How long typing must pause before the slower checks start, in milliseconds. */
const PAUSE = 300

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
}

export function toMessage({ range, severity, code, message, hint }: Diagnostic): Message {
  const start = { line: (range?.line ?? 1) - 1, character: (range?.column ?? 1) - 1 }
  const end = { line: start.line, character: start.character + (range?.length ?? 0) }
  return {
    range: { start, end },
    severity: SEVERITIES[severity],
    code,
    source: 'texi',
    message: hint ? `${message} (${hint})` : message,
  }
}

interface Known {
  /** Those of the manual's first format, which follow every keystroke. */
  readonly first: readonly Finding[]
  /** Those that only its other formats have, which wait for a pause. */
  readonly further: readonly Finding[]
}

export interface Editor {
  openFiles(): string[]
  publish(params: PublishDiagnosticsParams): void
  failed(error: unknown): void
}

export class Messages {
  private known = new Map<string, Known>()
  /** For each file, what was last sent. */
  private readonly sent = new Map<string, string>()
  private edited = new Set<string>()
  private timer: NodeJS.Timeout | undefined
  /** Counts the edits, so that work on an older text can stop. */
  private generation = 0

  constructor(
    private readonly workspace: Workspace,
    private readonly uris: Uris,
    private readonly editor: Editor,
  ) {}

  /** Edits that come in a burst are checked once. */
  changed(paths: readonly string[]): void {
    for (const path of paths) this.edited.add(path)
    this.generation++
    this.later(0, () => {
      this.checkEdited()
      this.later(PAUSE, () => this.checkOpen())
    })
  }

  private later(delay: number, task: () => void | Promise<void>): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => Promise.resolve().then(task).catch(this.editor.failed), delay)
  }

  private manualsOf(paths: Iterable<string>): Set<Checkable> {
    return new Set([...paths].flatMap((path) => this.workspace.view(path)?.manual ?? []))
  }

  private checkEdited(): void {
    const { edited } = this
    this.edited = new Set()
    for (const checkable of this.manualsOf(edited)) {
      const { path, formats } = checkable.manual
      const first = formats.slice(0, 1).flatMap((format) => this.workspace.checker.findings(checkable, format))
      this.known.set(path, { first, further: this.known.get(path)?.further ?? [] })
    }
    this.publish(edited)
  }

  /** An edit in one manual can break a reference from another, and files change on disk too. */
  private async checkOpen(): Promise<void> {
    const { generation, workspace } = this
    const known = new Map<string, Known>()
    workspace.refresh()
    for (const checkable of this.manualsOf(this.editor.openFiles())) {
      const editions: Finding[][] = []
      for (const format of checkable.manual.formats) {
        editions.push(workspace.checker.findings(checkable, format))
        await breathe()
        if (generation !== this.generation) return
      }
      const [first = [], ...rest] = editions
      const keys = new Set(first.map(findingKey))
      known.set(checkable.manual.path, {
        first,
        further: rest.flat().filter((finding) => !keys.has(findingKey(finding))),
      })
    }
    this.known = known
    this.publish([])
  }

  /** An edited file is answered even if its messages are the same, since the editor waits for that. */
  private publish(edited: Iterable<string>): void {
    const { workspace } = this
    const due = new Set([...edited].map((path) => workspace.realPath(path)))
    const byFile = new Map([...due, ...this.sent.keys()].map((file): [string, Message[]] => [file, []]))
    for (const { diagnostic } of mergeFindings(
      [...this.known.values()].flatMap(({ first, further }) => [...first, ...further]),
    )) {
      if (isSupplied(diagnostic.file)) continue
      const file = workspace.realPath(diagnostic.file)
      if (!byFile.has(file)) byFile.set(file, [])
      byFile.get(file)?.push(toMessage(diagnostic))
    }
    for (const [file, diagnostics] of byFile) {
      const text = JSON.stringify(diagnostics)
      if (due.has(file) || text !== this.sent.get(file)) this.editor.publish({ uri: this.uris.of(file), diagnostics })
      this.sent.set(file, text)
    }
  }
}
