#!/usr/bin/env node
import "@reflow-ts/cli/reflow-pack";
