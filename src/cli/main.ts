#!/usr/bin/env node
import { basename } from 'node:path'

const isLinkedAsMakeinfo = /^(makeinfo|texi2any)$/.test(basename(process.argv[1] ?? ''))
const isMakeinfo = isLinkedAsMakeinfo || process.argv[2] === 'makeinfo'
if (isMakeinfo && !isLinkedAsMakeinfo) process.argv.splice(2, 1)

// Each of these is a bundle of its own.
await (isMakeinfo ? import('./makeinfo-main.ts') : import('./texi-main.ts'))
