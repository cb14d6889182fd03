#!/usr/bin/env node
require("../dist/reflow-pack.cjs");
