// The numbers of the frame format in docs/abi.md.

export const HEADER_BYTES: usize = 4;
export const MAX_DEPTH = 256;

export enum Record {
  Packet = 0x01,
  Done = 0x02,
  Fail = 0x03,
  Log = 0x04,
  Key = 0x07,
}

export enum Tag {
  Null = 0x00,
  False = 0x01,
  True = 0x02,
  Int32 = 0x03,
  Int64 = 0x04,
  Float = 0x05,
  String = 0x06,
  Bytes = 0x07,
  Array = 0x08,
  Object = 0x09,
  Flow = 0x10,
  Event = 0x11,
  Encoded = 0x12,
  Error = 0x13,
  Optional = 0x14,
  Any = 0x15,
  StreamBegin = 0x18,
  StreamData = 0x19,
  StreamEnd = 0x1a,
  StreamError = 0x1b,
}
