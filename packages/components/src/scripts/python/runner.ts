import { LONGEST_LOG_LINE, SLICE_BYTES, SLICE_MS, WORK_PER_SAVE } from "../protocol.js";
import { SCRIPT } from "./runner-script.js";
import { VALUES } from "./runner-values.js";

// The program of a script's Python process. It is text, so that every build and bundle of the package has it.
// Windows takes a command line of 32,767 characters at most.

const HEAD = `
import sys

if sys.version_info < (3, 8):
    sys.exit("scripts need Python 3.8 or later")
# A file such as json.py in the working directory must not stand in for a module that this program needs.
sys.path[:] = [folder for folder in sys.path if folder]
import ast, binascii, json, linecache, math, os, pickle, signal, threading, time, types

LONGEST_LOG_LINE = ${LONGEST_LOG_LINE}
SLICE_BYTES = ${SLICE_BYTES}
SLICE_SECONDS = ${SLICE_MS / 1000}
WORK_PER_SAVE = ${WORK_PER_SAVE}
SMALL_STATE_BYTES = 16 * 1024
REQUESTS, REPLIES, LIFELINE = 3, 4, 5
`;

const MAIN = String.raw`
def die_with_host():
    """The host never writes to the lifeline, so its first event is the host's end."""
    if sys.platform == "linux":
        import fcntl

        # The kernel sends the signal itself, so it works while C code holds the interpreter's lock.
        fcntl.fcntl(LIFELINE, fcntl.F_SETOWN, -os.getpgrp())
        fcntl.fcntl(LIFELINE, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(LIFELINE, fcntl.F_SETFL, fcntl.fcntl(LIFELINE, fcntl.F_GETFL) | os.O_ASYNC)
        return

    def watch():
        try:
            os.read(LIFELINE, 1)
            os.killpg(0, signal.SIGKILL)
        finally:
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def post(message):
    line = dumps(message).encode() + b"\n"
    with posting:
        replies.write(line)
        replies.flush()


def lose(fault, saving=False):
    post({"type": "lost", "fault": fault, "saving": saving})
    os._exit(1)


class Ticks:
    def __init__(self, script):
        self.script = script
        self.state_bytes = 0
        self.save_seconds = 0

    def attempt(self, hook, argument):
        try:
            getattr(self.script, hook)(argument)
            return {"type": "done", "outputs": self.script.context._take_outputs()}
        except BaseException as error:
            self.script.context._take_outputs()
            return {"type": "done", "fault": self.script.describe(error)}

    def save(self):
        state = self.script.context._state
        if state is UNSET:
            return None
        began = time.monotonic()
        try:
            data = pickle.dumps(state, 4)
        except Exception as error:
            lose({"kind": "value", "message": "%s: the state cannot be pickled: %s" % (self.script.name, error)}, True)
        self.state_bytes = len(data)
        self.save_seconds = time.monotonic() - began
        return {"text": "pickle", "bytes": to_base64(data)}

    def load(self, request):
        done = self.attempt("load", request)
        post({**done, "state": None if "fault" in done else self.save(), "last": True})

    def run(self, request):
        began = saved_at = time.monotonic()
        output_bytes = 0
        for count, wire in enumerate(request["inputs"], 1):
            done = self.attempt(request["hook"], wire)
            now = time.monotonic()
            output_bytes += sum(map(len, done.get("outputs", {}).values()))
            work = WORK_PER_SAVE * self.save_seconds
            slice_used = output_bytes > SLICE_BYTES or now - began > max(SLICE_SECONDS, work)
            done["last"] = slice_used or count == len(request["inputs"])
            is_cheap = self.state_bytes <= SMALL_STATE_BYTES or now - saved_at > work
            if done["last"] or request["saveEach"] or is_cheap:
                done["state"] = self.save()
                saved_at = time.monotonic()
            post(done)
            if done["last"]:
                return


for descriptor in (REQUESTS, REPLIES, LIFELINE):
    os.set_inheritable(descriptor, False)
die_with_host()
for stream in (sys.stdout, sys.stderr):
    stream.reconfigure(encoding="utf-8", errors="backslashreplace")
requests, replies, posting = open(REQUESTS, "rb"), open(REPLIES, "wb"), threading.Lock()
script = Script(json.loads(requests.readline()))
try:
    script.prepare()
except Exception as error:
    lose(script.describe(error))
post({"type": "ready"})
ticks = Ticks(script)
for line in requests:
    request = json.loads(line)
    getattr(ticks, request["type"])(request)
`;

export const RUNNER = [HEAD, VALUES, SCRIPT, MAIN].join("\n");
