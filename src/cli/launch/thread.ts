import { workerData } from 'node:worker_threads'
import { loadChunk } from './chunks.ts'

loadChunk('./texi.js').runThread?.(workerData)
