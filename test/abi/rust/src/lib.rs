//! The conformance pack of `test/abi/README.md`.
#![forbid(unsafe_code)]

use std::hint::black_box;

use reflow_pack::{Actor, Config, Error, Inputs, Level, Message, Outputs, Result, Template, Value};

/// Declares an actor without config or state.
macro_rules! stateless {
    ($name:ident, $template:expr, |$inputs:ident, $out:ident| $tick:expr) => {
        struct $name;

        impl Actor for $name {
            fn template() -> Template {
                $template
            }

            fn create(_: &Config) -> Result<Self> {
                Ok(Self)
            }

            fn tick(&mut self, $inputs: &Inputs, $out: &mut Outputs) -> Result {
                $tick
            }
        }
    };
}

fn one_to_one(id: &'static str, input: &'static str, output: &'static str) -> Template {
    Template::new(id).inport("in", input).outport("out", output)
}

fn describe(value: &Value) -> String {
    let join = |parts: Vec<String>| parts.join(",");
    match value {
        Value::Null => "null".into(),
        Value::Boolean(value) => value.to_string(),
        Value::Integer(value) => value.to_string(),
        Value::Float(value) => format!("f{:x}", value.to_bits()),
        Value::String(text) => format!("<{text}>"),
        Value::Bytes(data) => format!("b({})", join(data.iter().map(u8::to_string).collect())),
        Value::Array(items) => format!("[{}]", join(items.iter().map(describe).collect())),
        Value::Object(entries) => {
            format!(
                "{{{}}}",
                join(entries.iter().map(|(key, item)| format!("{key}:{}", describe(item))).collect())
            )
        }
    }
}

stateless!(Echo, one_to_one("abi.echo", "any", "any"), |inputs, out| out.send("out", inputs.get("in")?));

stateless!(Describe, one_to_one("abi.describe", "any", "string"), |inputs, out| {
    let message = inputs.get("in")?;
    out.send("out", format!("{} {}", message.kind(), describe(&message.clone().into_value())))
});

stateless!(Increment, one_to_one("abi.increment", "integer", "integer"), |inputs, out| {
    out.send("out", inputs.integer("in")?.wrapping_add(1))
});

stateless!(
    Repeat,
    Template::new("abi.repeat")
        .inport("text", "string")
        .inport("times", "integer")
        .outport("out", "string")
        .await_all_inports(),
    |inputs, out| (0..inputs.integer("times")?).try_for_each(|_| out.send("out", inputs.string("text")?))
);

stateless!(
    Typed,
    Template::new("abi.typed")
        .description("Changes a value of each type.")
        .described_inport("flag", "boolean", "Is \"negated\".")
        .inport("number", "float")
        .inport("data", "bytes")
        .described_outport("flag", "boolean", "Négation.")
        .outport("half", "float")
        .outport("reversed", "bytes"),
    |inputs, out| {
        if inputs.has("flag") {
            out.send("flag", !inputs.boolean("flag")?)
        } else if inputs.has("number") {
            out.send("half", inputs.float("number")? / 2.0)
        } else {
            out.send("reversed", inputs.bytes("data")?.iter().rev().copied().collect::<Vec<u8>>())
        }
    }
);

struct Total(i64);

impl Actor for Total {
    fn template() -> Template {
        one_to_one("abi.total", "integer", "integer").config_schema(
            r#"{"type":"object","properties":{"start":{"type":"integer","default":100}},"additionalProperties":false}"#,
        )
    }

    fn create(config: &Config) -> Result<Self> {
        match config.get("start").and_then(Value::as_integer) {
            Some(start @ 0..) => Ok(Self(start)),
            _ => Err(Error::new("start must not be negative")),
        }
    }

    fn tick(&mut self, inputs: &Inputs, _: &mut Outputs) -> Result {
        self.0 += inputs.integer("in")?;
        Ok(())
    }

    fn flush(&mut self, out: &mut Outputs) -> Result {
        out.send("out", self.0)
    }

    fn snapshot(&self) -> Result<Option<Value>> {
        Ok(Some(Value::object([("total", self.0.into())])))
    }

    fn restore(&mut self, state: Value) -> Result {
        self.0 = state.get("total").and_then(Value::as_integer).ok_or(Error::new("no total"))?;
        Ok(())
    }
}

#[derive(Default)]
struct Size {
    content_type: String,
    bytes: usize,
}

impl Actor for Size {
    fn template() -> Template {
        one_to_one("abi.size", "stream", "string")
    }

    fn create(_: &Config) -> Result<Self> {
        Ok(Self::default())
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        match inputs.get("in")? {
            Message::StreamBegin(content_type) => {
                *self = Self { content_type: content_type.into(), bytes: 0 }
            }
            Message::StreamData(data) => self.bytes += data.len(),
            Message::StreamEnd => out.send("out", format!("{} {}", self.content_type, self.bytes))?,
            _ => {}
        }
        Ok(())
    }
}

struct Faulty(i64);

fn recurse(depth: u64) -> u64 {
    if black_box(depth) == u64::MAX { 0 } else { black_box([recurse(depth + 1); 8])[0] }
}

impl Actor for Faulty {
    fn template() -> Template {
        one_to_one("abi.faulty", "string", "integer")
    }

    fn create(_: &Config) -> Result<Self> {
        Ok(Self(0))
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        self.0 += 1;
        out.send("out", self.0)?;
        match inputs.string("in")? {
            "log" => out.log(Level::Info, "héllo"),
            "key" => out.log(Level::Info, inputs.idempotency_key().unwrap_or("none")),
            "fail" => {
                out.log(Level::Warn, "failing");
                return Err(Error::new("asked to fail"));
            }
            "port" => out.send("nope", 1)?,
            "kind" => _ = inputs.integer("in")?,
            "absent" => _ = inputs.get("other")?,
            "type" => out.send("out", "text")?,
            "panic" => panic!("asked to panic"),
            "overflow" => _ = black_box(recurse(0)),
            _ => {}
        }
        Ok(())
    }
}

reflow_pack::export!(Echo, Describe, Increment, Repeat, Typed, Total, Size, Faulty);
