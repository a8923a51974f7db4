#!/usr/bin/env node
import { makeinfo } from './makeinfo.ts'

process.exitCode = await makeinfo(process.argv.slice(3))
