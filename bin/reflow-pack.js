#!/usr/bin/env node
import("../packages/cli/dist/reflow-pack.js");
