export const hostTriple = (): string => "wasm32-unknown-unknown";
export const hostGlibc = (): undefined => undefined;
