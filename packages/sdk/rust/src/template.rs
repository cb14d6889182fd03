use serde_json::{Value as Json, json};

pub(crate) struct Port {
    pub name: &'static str,
    kind: &'static str,
    description: &'static str,
}

/// An actor's id, ports and config, as the host and the editor see them.
pub struct Template {
    pub(crate) id: &'static str,
    description: &'static str,
    pub(crate) inports: Vec<Port>,
    pub(crate) outports: Vec<Port>,
    await_all_inports: bool,
    config: Json,
}

impl Template {
    pub fn new(id: &'static str) -> Self {
        Self {
            id,
            description: "",
            inports: vec![],
            outports: vec![],
            await_all_inports: false,
            config: Json::Null,
        }
    }

    pub fn description(self, description: &'static str) -> Self {
        Self { description, ..self }
    }

    /// `kind` is a port type, such as `"integer"`, `"string[]"`, `"float?"` or `"any"`.
    pub fn inport(self, name: &'static str, kind: &'static str) -> Self {
        self.described_inport(name, kind, "")
    }

    pub fn outport(self, name: &'static str, kind: &'static str) -> Self {
        self.described_outport(name, kind, "")
    }

    pub fn described_inport(
        mut self,
        name: &'static str,
        kind: &'static str,
        description: &'static str,
    ) -> Self {
        self.inports.push(Port { name, kind, description });
        self
    }

    pub fn described_outport(
        mut self,
        name: &'static str,
        kind: &'static str,
        description: &'static str,
    ) -> Self {
        self.outports.push(Port { name, kind, description });
        self
    }

    /// A tick runs only when every inport has a packet, and takes one from each.
    pub fn await_all_inports(self) -> Self {
        Self { await_all_inports: true, ..self }
    }

    /// The JSON Schema of the config. The host checks each node's config against it and fills in its defaults.
    ///
    /// # Panics
    /// If `schema` is not JSON. The host reports that when it builds or loads the pack.
    pub fn config_schema(self, schema: &str) -> Self {
        match serde_json::from_str(schema) {
            Ok(config) => Self { config, ..self },
            Err(error) => panic!("the config schema of {} is not JSON: {error}", self.id),
        }
    }

    /// Like [`Template::config_schema`], with the schema derived from a type.
    #[cfg(feature = "schemars")]
    pub fn config<T: schemars::JsonSchema>(self) -> Self {
        // The host's defaults and the editor's forms do not follow references.
        let settings =
            schemars::generate::SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
        Self { config: settings.into_generator().into_root_schema_for::<T>().to_value(), ..self }
    }

    pub(crate) fn descriptor(&self) -> Json {
        let describe = |ports: &[Port]| -> Json {
            ports
                .iter()
                .map(|port| json!({ "name": port.name, "type": port.kind, "description": port.description }))
                .collect()
        };
        json!({
            "id": self.id,
            "description": self.description,
            "inports": describe(&self.inports),
            "outports": describe(&self.outports),
            "awaitAllInports": self.await_all_inports,
            "config": self.config,
        })
    }
}
