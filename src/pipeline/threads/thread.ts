/** One of the threads that share a build. It builds whole manuals, since a tree costs too much to pass to another thread. */
import { receiveMessageOnPort } from 'node:worker_threads'
import type { Summary } from '../../site/summary.ts'
import { Builder } from '../builder.ts'
import { Disk } from '../files/disk.ts'
import { loadProjectCode } from '../project/project.ts'
import type { Answer, Message, ThreadData } from './protocol.ts'

export async function runThread({ plan, port, bell }: ThreadData): Promise<void> {
  const tell = (message: Message): void => port.postMessage(message)
  const ask = (message: Message): Answer => {
    Atomics.store(bell, 0, 0)
    tell(message)
    // The wake-up for the previous answer may come late, and must not count for this one.
    while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0)
    return receiveMessageOnPort(port)?.message
  }

  const taken: string[] = []
  // Making a summary waits for no other, so threads that want each other's cannot block each other.
  const take = (name: string): Summary | undefined => {
    const summary = builder.catalogue.makeSummary(name)
    tell({ kind: 'summary', name, summary })
    taken.push(name)
    return summary
  }
  const summaryOf = (name: string): Summary | undefined => {
    const answer = ask({ kind: 'wants', name })
    return answer.kind === 'summary' ? answer.summary : take(name)
  }

  const disk = new Disk()
  const builder: Builder = new Builder(await loadProjectCode(plan, disk), disk)
  await builder.loadVersions()
  builder.join(summaryOf)
  for (let answer = ask({ kind: 'idle' }); answer.kind === 'take'; answer = ask({ kind: 'idle' })) {
    take(answer.name)
    for (let name = taken.shift(); name !== undefined; name = taken.shift()) {
      tell({ kind: 'built', result: await builder.buildManual(name) })
    }
  }
  port.close()
}
