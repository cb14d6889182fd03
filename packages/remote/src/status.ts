import type { ReflowError } from "#graph";

/** A link is `cut` while it can be resumed, and `lost` once it cannot. */
export type PeerEvent =
  | { readonly type: "connected" | "cut" | "resumed"; readonly network: string }
  | { readonly type: "lost"; readonly network: string; readonly error: ReflowError };

export interface LinkStatus {
  readonly network: string;
  /** While it is `cut`, packets wait for it to be resumed. */
  readonly state: "connected" | "cut";
  /** Whether this end has dialled. */
  readonly dialled: boolean;
  readonly resumes: number;
  /** How many actors run here for the peer. */
  readonly hosted: number;
  /** On the wire, after compression. */
  readonly bytesSent: number;
  readonly bytesReceived: number;
}

/** Also the answer to `GET /status`. */
export interface NetworkStatus {
  readonly network: string;
  readonly instance: string;
  readonly protocol: string;
  readonly exposed: readonly string[];
  readonly links: readonly LinkStatus[];
}
