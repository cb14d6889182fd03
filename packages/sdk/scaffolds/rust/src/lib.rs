use reflow_pack::{Actor, Config, Error, Inputs, Outputs, Result, Template};
use schemars::JsonSchema;
use serde::Deserialize;

#[derive(Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
struct Settings {
    /// What to say before the name.
    greeting: String,
}

impl Default for Settings {
    fn default() -> Self {
        Self { greeting: "Hello".into() }
    }
}

struct Greet(Settings);

impl Actor for Greet {
    fn template() -> Template {
        Template::new("my.pack.greet").inport("name", "string").outport("out", "string").config::<Settings>()
    }

    fn create(config: &Config) -> Result<Self> {
        Ok(Self(config.parse()?))
    }

    fn tick(&mut self, inputs: &Inputs, out: &mut Outputs) -> Result {
        let name = inputs.string("name")?;
        if name.is_empty() {
            return Err(Error::new("the name is empty"));
        }
        out.send("out", format!("{}, {name}!", self.0.greeting))
    }
}

reflow_pack::export!(Greet);
