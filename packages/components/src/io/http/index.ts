// For the executor of API packs. Not public API: any release may change it.

export type { Checked } from "../../config-schema.js";
export { sendRows, sendStream } from "../sending.js";
export { headersOf } from "./answer.js";
export { type HttpConfig, KEYS as HTTP_KEYS } from "./config.js";
export { type Fetching, fetchPage, fetchPages } from "./fetching.js";
export { addParameter, encodePart, type Outgoing, setHeader } from "./outgoing.js";
export { itemsOf, nextLink, type Page } from "./paging.js";
export { retryAfter } from "./retries.js";
