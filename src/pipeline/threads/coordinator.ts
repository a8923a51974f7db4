/** Shares the manuals of a build among threads, and passes their summaries from one to another. */
import { MessageChannel, Worker } from 'node:worker_threads'
import type { Summary } from '../../site/summary.ts'
import type { ManualResult } from '../builder.ts'
import type { ProjectPlan } from '../project/project.ts'
import { distPath } from '../site/bundled.ts'
import type { Answer, Message, ThreadData } from './protocol.ts'

type Reply = (answer: Answer) => void

export class Coordinator {
  readonly summaries = new Map<string, Summary | undefined>()
  private readonly untaken: Set<string>
  private readonly waiting = new Map<string, Reply[]>()

  /** `names` are those of all the plan's manuals, in the order in which to start them. */
  constructor(
    private readonly plan: ProjectPlan,
    names: readonly string[],
    private readonly onBuilt: (result: ManualResult) => void,
  ) {
    this.untaken = new Set(names)
  }

  async run(threadCount: number): Promise<void> {
    const threads = Array.from({ length: threadCount }, () => this.startThread())
    try {
      await Promise.all(threads.map(({ done }) => done))
    } finally {
      // After a failure, the others may be waiting for a summary that will never come.
      for (const { worker } of threads) void worker.terminate()
    }
  }

  private startThread(): { worker: Worker; done: Promise<void> } {
    const { port1: own, port2: port } = new MessageChannel()
    const bell = new Int32Array(new SharedArrayBuffer(4))
    const workerData: ThreadData = { plan: this.plan, port, bell }
    const worker = new Worker(distPath('thread.js'), { workerData, transferList: [port] })
    const done = new Promise<void>((resolve, reject) => {
      const reply: Reply = (answer) => {
        own.postMessage(answer)
        Atomics.store(bell, 0, 1)
        Atomics.notify(bell, 0)
        if (answer.kind === 'stop') resolve()
      }
      own.on('message', (message: Message) => this.receive(message, reply))
      worker.on('error', reject).on('exit', () => reject(new Error('a thread of the build ended too early')))
    })
    return { worker, done }
  }

  private receive(message: Message, reply: Reply): void {
    switch (message.kind) {
      case 'idle': {
        const [name] = this.untaken
        return name === undefined ? reply({ kind: 'stop' }) : this.give(name, reply)
      }
      case 'wants': {
        const { name } = message
        if (this.untaken.has(name)) return this.give(name, reply)
        if (this.summaries.has(name)) return reply({ kind: 'summary', summary: this.summaries.get(name) })
        return void this.waiting.set(name, [...(this.waiting.get(name) ?? []), reply])
      }
      case 'summary':
        this.summaries.set(message.name, message.summary)
        for (const waiter of this.waiting.get(message.name) ?? []) waiter({ kind: 'summary', summary: message.summary })
        return
      case 'built':
        return this.onBuilt(message.result)
    }
  }

  private give(name: string, reply: Reply): void {
    this.untaken.delete(name)
    reply({ kind: 'take', name })
  }
}
