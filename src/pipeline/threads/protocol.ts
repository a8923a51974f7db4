/** What the threads of one build and their coordinator say to each other. */
import type { MessagePort } from 'node:worker_threads'
import type { Summary } from '../../site/summary.ts'
import type { ManualResult } from '../builder.ts'
import type { ProjectPlan } from '../project/project.ts'

export interface ThreadData {
  readonly plan: ProjectPlan
  readonly port: MessagePort
  /** Set to 1 with each answer, since a thread may have to wait in the middle of a page. */
  readonly bell: Int32Array
}

export type Message =
  /** Answered by `take` or `stop`. */
  | { readonly kind: 'idle' }
  /** Answered by `summary`, or by `take` if no thread has taken that manual yet. */
  | { readonly kind: 'wants'; readonly name: string }
  | { readonly kind: 'summary'; readonly name: string; readonly summary: Summary | undefined }
  | { readonly kind: 'built'; readonly result: ManualResult }

export type Answer =
  /** The thread is to parse the manual and send its summary at once, and to build it sooner or later. */
  | { readonly kind: 'take'; readonly name: string }
  | { readonly kind: 'summary'; readonly summary: Summary | undefined }
  | { readonly kind: 'stop' }
