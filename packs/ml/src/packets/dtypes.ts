export const ARRAYS = {
  float32: Float32Array,
  float64: Float64Array,
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  bool: Uint8Array,
} as const;

export type Dtype = keyof typeof ARRAYS;
export type Elements = InstanceType<(typeof ARRAYS)[Dtype]>;

export const DTYPES = Object.keys(ARRAYS) as [Dtype, ...Dtype[]];

export interface Tensor {
  dtype: Dtype;
  shape: number[];
  /** The elements in row-major order, little-endian. */
  data: Uint8Array;
}

export function elementsOf({ dtype, data }: Tensor): Elements {
  const Kind = ARRAYS[dtype];
  // Bytes in a packet can begin anywhere, and a typed array cannot.
  const aligned = data.byteOffset % Kind.BYTES_PER_ELEMENT === 0 ? data : new Uint8Array(data);
  return new Kind(aligned.buffer as ArrayBuffer, aligned.byteOffset, aligned.length / Kind.BYTES_PER_ELEMENT);
}

export function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}
