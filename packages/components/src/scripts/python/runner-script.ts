/** The part of the runner that holds the user's script. */
export const SCRIPT = String.raw`
UNSET = object()
DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


class ScriptContext:
    """A script's Context. Its names with an underscore are the runner's."""

    def __init__(self, setup):
        self.node_id = setup["nodeId"]
        self.config = setup["settings"]
        self._state = setup.get("state", UNSET)
        self._inputs = {}
        self._sent = []
        self._blob = bytearray()

    @property
    def state(self):
        if self._state is UNSET:
            self._state = {}
        return self._state

    @state.setter
    def state(self, value):
        self._state = value

    def get_inputs(self):
        return self._inputs

    def get_config(self):
        return self.config

    def get_state(self, key=UNSET, default=None):
        return self.state if key is UNSET else self.state.get(key, default)

    def set_state(self, key, value=UNSET):
        if value is UNSET:
            self._state = key
        else:
            self.state[key] = value

    def send(self, port, value):
        value = plain(value, self._blob)
        self._sent.append([str(port), value, isinstance(value, float)])

    def log(self, level, *values):
        if not values or level not in ("debug", "info", "warn", "error"):
            level, values = "info", (level, *values)
        post({"type": "log", "level": level, "text": " ".join(map(str, values))[:LONGEST_LOG_LINE]})

    def _take_outputs(self):
        sent, blob, self._sent, self._blob = self._sent, self._blob, [], bytearray()
        return {"text": dumps(sent), "bytes": to_base64(blob)} if blob else {"text": dumps(sent)}


def is_set_up(statement):
    is_text = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
    return is_text or isinstance(statement, (ast.Import, ast.ImportFrom, *DEFINITIONS))


def names_bound(statements):
    for statement in statements:
        if isinstance(statement, DEFINITIONS):
            yield statement.name
        elif isinstance(statement, ast.ImportFrom):
            yield from (alias.asname or alias.name for alias in statement.names)
        elif isinstance(statement, ast.Assign):
            yield from (target.id for target in statement.targets if isinstance(target, ast.Name))


class Script:
    def __init__(self, source):
        self.name, self.text = source["name"], source["text"]
        self.loop = None
        # As a module, so that pickle finds the classes that it defines.
        module = sys.modules["reflow_script"] = types.ModuleType("reflow_script")
        self.names = vars(module)
        if "file" in source:
            module.__file__ = source["file"]
        self.folder = source["folder"]
        # Tracebacks then show the lines that run, whatever the file holds by now.
        lines = [line + "\n" for line in self.text.split("\n")]
        linecache.cache[self.name] = (len(self.text), None, lines, self.name)

    def prepare(self):
        """Splits the script into what runs once and, if it has no process function, what runs for each tick."""
        body = self.compile(self.text, ast.PyCF_ONLY_AST).body
        returns = any(getattr(node, "id", None) == "__return_value" for part in body for node in ast.walk(part))
        self.each_tick = None
        if returns or "process" not in names_bound(body):
            once = next((at for at, statement in enumerate(body) if not is_set_up(statement)), len(body))
            if once == len(body):
                raise Refusal("syntax", "it has no function process(inputs, context), and no statements to run")
            if any(isinstance(part, DEFINITIONS) and part.name == "init" for part in body[once:]):
                raise Refusal("syntax", "init must come before line %d, where each tick begins" % body[once].lineno)
            futures = [part for part in body[:once] if getattr(part, "module", None) == "__future__"]
            self.each_tick = self.compile(ast.Module(futures + body[once:], []))
            body = body[:once]
        self.once = self.compile(ast.Module(body, []))

    def compile(self, code, flags=0):
        return compile(code, self.name, "exec", flags | ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, True)

    def finish(self, result):
        if not isinstance(result, types.CoroutineType):
            return result
        if self.loop is None:
            import asyncio

            self.loop = asyncio.new_event_loop()
            asyncio.set_event_loop(self.loop)
        return self.loop.run_until_complete(result)

    def send_all(self, outputs):
        if outputs is not None and not isinstance(outputs, dict):
            raise Refusal("outputs", "a script must give a dict of outputs, not this %s" % type(outputs).__name__)
        for port, value in (outputs or {}).items():
            self.context.send(port, value)

    def call(self, hook, *args):
        function = self.names.get(hook)
        return self.finish(function(*args, self.context)) if callable(function) else None

    def load(self, request):
        setup = decode(request["setup"])
        self.outports = setup["outports"]
        context = self.context = self.names["Context"] = ScriptContext(setup)
        sys.path.insert(0, self.folder)
        self.finish(eval(self.once, self.names))
        if "saved" not in request:
            return self.call("init")
        saved = binascii.a2b_base64(request["saved"]["bytes"])
        context.state = pickle.loads(saved)
        if "init" in self.names:
            self.call("init")
            # An init that sets the first state must not wipe out the saved one. It may add keys.
            kept = pickle.loads(saved)
            if type(kept) is dict and type(context.state) is dict:
                context.state.update(kept)
            else:
                context.state = kept

    def process(self, wire):
        inputs = self.context._inputs = decode(wire)
        if self.each_tick is None:
            return self.send_all(self.call("process", inputs))
        self.names.pop("__return_value", None)
        self.finish(eval(self.each_tick, self.names))
        value = self.names.get("__return_value")
        if value is not None:
            self.send_all({self.outports[0]: value} if len(self.outports) == 1 else value)

    def flush(self, _):
        self.context._inputs = {}
        self.send_all(self.call("flush"))

    def describe(self, error):
        import traceback

        trace = error.__traceback__
        while trace and trace.tb_frame.f_globals is globals():
            trace = trace.tb_next
        own = [line for frame, line in traceback.walk_tb(trace) if frame.f_code.co_filename == self.name]
        place = "%s:%d" % (self.name, own[-1]) if own else self.name
        if isinstance(error, Refusal):
            return {"kind": error.kind, "message": "%s: %s" % (place, error)}
        text = "".join(traceback.format_exception(type(error), error, trace)).rstrip()[-LONGEST_LOG_LINE:]
        if isinstance(error, SyntaxError) and error.filename == self.name:
            place = "%s:%s:%s" % (self.name, error.lineno, error.offset)
            return {"kind": "syntax", "message": "%s: %s" % (place, error.msg), "trace": text}
        summary = traceback.format_exception_only(type(error), error)[-1].strip()[:LONGEST_LOG_LINE]
        return {"kind": "thrown", "message": "%s: %s" % (place, summary), "trace": text}
`;
