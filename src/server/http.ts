import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { hostname } from 'node:os'
import { lookup } from 'mrmime'
import { encodePath } from '../backends/html/names.ts'
import { hasCode, reasonOf, UsageError } from '../pipeline/errors.ts'
import { bundledText } from '../pipeline/site/bundled.ts'
import type { Preview } from './preview.ts'
import { type PreviewState, ROUTES } from './protocol.ts'

const PORTS_TO_TRY = 100
const NOT_FOUND =
  '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>Not found</title></head><body><p>There is no such page.</p></body></html>\n'

export interface Address {
  readonly host: string
  readonly port: number
  /** If the port is busy, take the next free one. */
  readonly mayMove: boolean
}

/** A page on another site can point its own name at this machine, and must not get to read the manuals that way. */
function isOwnHost({ headers, socket }: IncomingMessage, host: string): boolean {
  const name =
    headers.host
      ?.toLowerCase()
      .replace(/:\d+$/, '')
      .replace(/^\[(.*)\]$/, '$1') ?? ''
  const own = ['localhost', '127.0.0.1', '::1', host.toLowerCase(), socket.localAddress?.replace(/^::ffff:/, '')]
  return (
    own.includes(name) ||
    name.endsWith('.localhost') ||
    (['0.0.0.0', '::'].includes(host) && name === hostname().toLowerCase())
  )
}

/** The path from the site's root that a URL's path names. Paths are only ever looked up in memory, never on disk. */
function sitePath(encoded: string): string | undefined {
  try {
    return decodeURIComponent(encoded).replace(/\/$/, '/index.html').slice(1)
  } catch {
    return undefined
  }
}

function send(response: ServerResponse, status: number, type: string, body: string | Uint8Array): void {
  const charset = /^text\/|javascript|json/.test(type) ? '; charset=utf-8' : ''
  const headers = {
    'Content-Type': type + charset,
    'Content-Length': Buffer.byteLength(body),
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  }
  response.writeHead(status, headers).end(body)
}

/** Serves a preview, and tells the open pages when it changes. */
export class PreviewServer {
  private readonly server: Server
  private readonly listeners = new Set<ServerResponse>()

  /** `served` is called after each request, which may have made the preview read more files. */
  constructor(
    private readonly preview: Preview,
    private readonly address: Address,
    private state: PreviewState,
    served: () => void,
  ) {
    this.server = createServer(async (request, response) => {
      try {
        await this.respond(request, response)
      } catch (error) {
        send(response, 500, 'text/plain', `${reasonOf(error)}\n`)
      }
      served()
    })
  }

  /** Starts to listen, and returns the site's URL. */
  async listen(): Promise<string> {
    const { host, port: first, mayMove } = this.address
    for (let port = first; ; port++) {
      try {
        await new Promise<void>((resolve, reject) => this.server.once('error', reject).listen(port, host, resolve))
        const bound = this.server.address()
        const name = ['0.0.0.0', '::'].includes(host) ? 'localhost' : host.includes(':') ? `[${host}]` : host
        return `http://${name}:${typeof bound === 'object' && bound ? bound.port : port}/`
      } catch (error) {
        this.server.removeAllListeners('listening')
        if (!hasCode(error, 'EADDRINUSE'))
          throw new UsageError(`cannot listen on ${host}, port ${port}: ${reasonOf(error)}`)
        if (!mayMove || port >= first + PORTS_TO_TRY)
          throw new UsageError(`port ${port} is in use`, 'choose another with --port')
      }
    }
  }

  publish(state: PreviewState): void {
    this.state = state
    for (const listener of this.listeners) this.tell(listener)
  }

  close(): void {
    this.server.close()
    this.server.closeAllConnections()
  }

  private tell(listener: ServerResponse): void {
    listener.write(`data: ${JSON.stringify(this.state)}\n\n`)
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isOwnHost(request, this.address.host))
      return send(response, 403, 'text/plain', 'This server does not answer to that host name.\n')
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return send(response.setHeader('Allow', 'GET, HEAD'), 405, 'text/plain', 'The preview can only be read.\n')
    const [, route = '', query = ''] = /^([^?]*)(.*)$/s.exec(request.url ?? '') ?? []
    if (route === ROUTES.script) send(response, 200, 'text/javascript', bundledText('preview-client.js'))
    else if (route === ROUTES.events) this.subscribe(response)
    else if (route === ROUTES.node) await this.sendNode(response, new URLSearchParams(query))
    else await this.sendFile(response, route)
  }

  private subscribe(response: ServerResponse): void {
    response
      .writeHead(200, { 'Content-Type': 'text/event-stream', 'Cache-Control': 'no-store' })
      .write('retry: 300\n\n')
    this.listeners.add(response)
    response.on('close', () => this.listeners.delete(response))
    this.tell(response)
  }

  private async sendNode(response: ServerResponse, query: URLSearchParams): Promise<void> {
    const node = await this.preview.node(
      sitePath(query.get('page') ?? '') ?? '',
      query.get('format') === 'info' ? 'info' : 'text',
    )
    send(response, node === undefined ? 404 : 200, 'text/plain', node ?? 'This page shows no node of that format.\n')
  }

  private async sendFile(response: ServerResponse, route: string): Promise<void> {
    const path = sitePath(route) ?? ''
    // An edit may come while plugins run, and the page must then know that it is out of date.
    const { state } = this
    const contents = await this.preview.file(path)
    const isLost = contents === undefined
    // As a web host does for a folder that is named without its slash.
    if (isLost && (await this.preview.file(`${path}/index.html`)))
      return void response.writeHead(302, { Location: `/${encodePath(path)}/` }).end()
    const type = isLost ? 'text/html' : (lookup(path) ?? 'text/plain')
    const body = contents ?? (await this.preview.file('404.html')) ?? NOT_FOUND
    send(response, isLost ? 404 : 200, type, type === 'text/html' ? this.withScript(body, isLost, state) : body)
  }

  private withScript(page: string | Uint8Array, isLost: boolean, { revision, assets }: PreviewState): string {
    const data = `data-revision="${revision}" data-assets="${assets}"${isLost ? ' data-lost="yes"' : ''}`
    const script = `<script defer src="${ROUTES.script}" ${data}></script>`
    return Buffer.from(page)
      .toString()
      .replace(/<\/head>|$/, (end) => script + end)
  }
}
