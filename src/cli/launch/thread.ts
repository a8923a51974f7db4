import { workerData } from 'node:worker_threads'
import { useCompileCache } from './start.ts'

useCompileCache()
import('../../pipeline/threads/thread.ts').then(({ runThread }) => runThread(workerData))
