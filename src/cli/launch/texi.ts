#!/usr/bin/env node
import { basename } from 'node:path'
import { loadChunk } from './chunks.ts'

// For scripts/build-commands.js.
export { saveBytecode } from './chunks.ts'

const isLinkedAsMakeinfo = /^(makeinfo|texi2any)$/.test(basename(process.argv[1] ?? ''))
const isMakeinfo = isLinkedAsMakeinfo || process.argv[2] === 'makeinfo'
if (isMakeinfo && !isLinkedAsMakeinfo) process.argv.splice(2, 1)

loadChunk(isMakeinfo ? './makeinfo.js' : './texi.js').main?.()
