#!/usr/bin/env node
import "#cli/reflow";
