/** Keeps to the protocol's order: nothing comes before `initialize`, and nothing but `exit` after `shutdown`. */
import {
  ErrorCodes,
  Message,
  type MessageStrategy,
  type MessageWriter,
  ResponseError,
  type ResponseMessage,
} from 'vscode-languageserver/node'

type Stage = 'new' | 'running' | 'shutDown'

function errorFor(stage: Stage, method: string): ResponseError | undefined {
  if (stage === 'shutDown') return new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.')
  if (stage === 'running')
    return method === 'initialize'
      ? new ResponseError(ErrorCodes.InvalidRequest, 'The server is initialized already.')
      : undefined
  return method === 'initialize'
    ? undefined
    : new ResponseError(ErrorCodes.ServerNotInitialized, "Send 'initialize' first.")
}

/** Out of turn, a request gets an error and a notification is dropped. */
export class Lifecycle implements MessageStrategy {
  private stage: Stage = 'new'

  constructor(private readonly writer: MessageWriter) {}

  get isShutDown(): boolean {
    return this.stage === 'shutDown'
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    if (Message.isNotification(message))
      return this.stage === 'running' || message.method === 'exit' ? next(message) : undefined
    if (!Message.isRequest(message)) return next(message)
    const error = errorFor(this.stage, message.method)
    if (error) {
      const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error: error.toJson() }
      return this.writer.write(response)
    }
    this.stage = message.method === 'shutdown' ? 'shutDown' : 'running'
    return next(message)
  }
}
