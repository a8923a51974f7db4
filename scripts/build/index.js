// Makes dist: the commands, the library with its types, and what the site and the preview send to browsers.
import { readFileSync, rmSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { sourceDigest, stampDist } from '../source-digest.js'
import { writeCommonWords } from './common-words.js'
import { buildForBrowsers } from './for-browsers.js'
import { buildForNode } from './for-node.js'
import { writeLicenses } from './licenses.js'
import { buildTypes } from './types.js'

process.chdir(fileURLToPath(new URL('../..', import.meta.url)))
rmSync('dist', { recursive: true, force: true })

const digest = sourceDigest()
const { engines } = JSON.parse(readFileSync('package.json', 'utf8'))
const define = {
  'process.env.TEXI_BUILD_ID': JSON.stringify(digest),
  'process.env.TEXI_NODE_VERSIONS': JSON.stringify(engines.node),
}
const [forNode, forBrowsers] = await Promise.all([buildForNode(define), buildForBrowsers(define), buildTypes()])
writeLicenses([...forNode, ...forBrowsers, writeCommonWords()])
stampDist(digest)
