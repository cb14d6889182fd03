import type { ReflowError } from "#graph";
import type { Lane } from "./lane.js";
import type { RunningNode } from "./node.js";

interface Feed {
  readonly node: RunningNode;
  readonly lane: Lane;
  interrupt(reason: ReflowError): void;
}

/** The application as a sender. When it ends its input, each lane closes as soon as its own feeds are done. */
export class Feeds {
  closing = false;
  /** The open lanes that the application has sent to. */
  readonly lanes = new Set<Lane>();
  readonly #active = new Set<Feed>();

  get busy(): boolean {
    return this.#active.size > 0;
  }

  /** The nodes whose full inboxes hold up a feed, when no other packet can come from outside to free them. */
  heldUpAt(): RunningNode[] {
    return this.closing
      ? [...this.#active].filter(({ node, lane }) => lane.length >= node.inbox.size).map(({ node }) => node)
      : [];
  }

  begin(feed: Feed): () => void {
    this.#active.add(feed);
    return () => {
      if (
        this.#active.delete(feed) &&
        this.closing &&
        ![...this.#active].some(({ lane }) => lane === feed.lane)
      )
        this.#close(feed.node, feed.lane);
    };
  }

  close(nodes: readonly RunningNode[]): void {
    this.closing = true;
    const fed = new Set([...this.#active].map(({ lane }) => lane));
    for (const node of nodes)
      for (const lane of node.inbox.lanes) if (!fed.has(lane)) this.#close(node, lane);
  }

  /** Stops sending to nodes that have been removed. Their feeds fail with `reason`. */
  closeAt(nodes: readonly RunningNode[], reason: ReflowError): void {
    for (const feed of this.#active) {
      if (nodes.includes(feed.node) && this.#active.delete(feed)) feed.interrupt(reason);
    }
    for (const node of nodes) for (const lane of node.inbox.lanes) this.#close(node, lane);
  }

  interrupt(reason: ReflowError): void {
    for (const feed of this.#active) feed.interrupt(reason);
  }

  #close(node: RunningNode, lane: Lane): void {
    this.lanes.delete(lane);
    lane.senders--;
    node.wake();
  }
}
