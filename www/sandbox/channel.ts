import { Answers, type FromFrame, type Misbehaviour } from "../protocol.ts";
import { Numbering } from "./numbering.ts";

/** The frame's end of the channel to the page, and the numbering of identities on this side. */
export class Channel {
  readonly answers = new Answers();
  readonly numbering = new Numbering();
  misbehaviour: Misbehaviour = {};
  #port: MessagePort;

  constructor(port: MessagePort) {
    this.#port = port;
  }

  post(message: FromFrame): void {
    this.#port.postMessage(message);
  }

  call(method: string, ...args: unknown[]): void {
    this.post({ kind: "call", method, args: this.export(args) as unknown[] });
  }

  request<T>(method: string, ...args: unknown[]): Promise<T> {
    return this.answers.expect((id) =>
      this.post({ kind: "call", method, args: this.export(args) as unknown[], id }),
    );
  }

  /** A copy to post, in the page's numbering. An unknown number goes as text, to name no member. */
  export(value: unknown): unknown {
    const text = JSON.stringify(value, (key, part: unknown) =>
      key === "identityIndex" && typeof part === "number"
        ? (this.numbering.toPage(part) ?? String(part))
        : part,
    ) as string | undefined;
    return text === undefined ? undefined : JSON.parse(text);
  }
}
