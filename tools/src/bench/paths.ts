import { fromRoot } from "../paths.js";

export const EXTISM_PLUGIN = fromRoot("build/bench/extism-plugin.wasm");
export const OBJECTS_ADDON = fromRoot("build/bench/objects.node");
export const LARGE_BUNDLE = fromRoot("build/bench/large.rflpack");
/** The one binary in it that this host loads. */
export const LARGE_BINARY = fromRoot("build/bench/large.node");
export const TEXT_PACK = fromRoot("build/packs/reflow.pack.text-0.1.0.rflpack");
export const MEDIA_PACK = fromRoot("build/packs/reflow.pack.media-0.1.0.rflpack");
export const PEERS = fromRoot("build/peers");
export const PYTHON = fromRoot("build/peers-python/bin/python");

export const conformancePack = (sdk: string): string =>
  fromRoot(`build/fixtures/${sdk}/abi.conformance-1.0.0.rflpack`);
export const faultyPack = (sdk: string): string => fromRoot(`build/fixtures/${sdk}/faulty-1.0.0.rflpack`);
