#!/usr/bin/env node
require("../dist/reflow.cjs");
