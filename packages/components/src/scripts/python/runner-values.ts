/** The part of the runner that is Python's side of `codec.ts`. */
export const VALUES = `
TAG = "$reflow"
MAX_DEPTH = 256
dumps = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Refusal(TypeError):
    def __init__(self, kind, message):
        super().__init__(message)
        self.kind = kind


def to_base64(data):
    return binascii.b2a_base64(data, newline=False).decode()


def decode(wire):
    if TAG not in wire["text"]:
        return json.loads(wire["text"])
    blob = binascii.a2b_base64(wire.get("bytes", ""))

    def read(record):
        if TAG not in record:
            return record
        kind, data = record[TAG]
        if kind == "bytes":
            return blob[data[0] : data[0] + data[1]]
        if kind == "object":
            return dict(zip(data[::2], data[1::2]))
        return int(data) if kind == "int" else float(data)

    return json.loads(wire["text"], object_hook=read)


def plain_key(key):
    if isinstance(key, str):
        return key
    if hasattr(key, "__index__"):
        return str(int(key))
    raise Refusal("value", "a dict with a key of type %s cannot be sent" % type(key).__name__)


def plain(value, blob, depth=0):
    """A copy that JSON can hold. Bytes are added to the blob."""
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, int):
        if not -(2**63) <= value < 2**63:
            raise Refusal("value", "an integer beyond 64 bits cannot be sent")
        return value if -(2**53) < value < 2**53 else {TAG: ["int", str(int(value))]}
    if isinstance(value, float):
        return value if math.isfinite(value) else {TAG: ["float", dumps(value)]}
    if isinstance(value, (bytes, bytearray, memoryview)):
        start = len(blob)
        blob += bytes(value)
        return {TAG: ["bytes", [start, len(blob) - start]]}
    if depth >= MAX_DEPTH:
        raise Refusal("value", "a value that contains itself or nests over %d deep cannot be sent" % MAX_DEPTH)
    if isinstance(value, (list, tuple)):
        return [plain(item, blob, depth + 1) for item in value]
    if isinstance(value, dict):
        record = {plain_key(key): plain(item, blob, depth + 1) for key, item in value.items()}
        return {TAG: ["object", [part for pair in record.items() for part in pair]]} if TAG in record else record
    # The first is for NumPy and the like, the second for dates and times.
    for method in ("tolist", "isoformat"):
        if hasattr(value, method):
            return plain(getattr(value, method)(), blob, depth + 1)
    raise Refusal("value", "a value of type %s cannot be sent" % type(value).__name__)
`;
