#!/usr/bin/env node
import { basename } from 'node:path'
import { start } from './start.ts'

const isLinkedAsMakeinfo = /^(makeinfo|texi2any)$/.test(basename(process.argv[1] ?? ''))
const isMakeinfo = isLinkedAsMakeinfo || process.argv[2] === 'makeinfo'
if (isMakeinfo && !isLinkedAsMakeinfo) process.argv.splice(2, 1)

start(() => (isMakeinfo ? import('../makeinfo-main.ts') : import('../texi-main.ts')))
