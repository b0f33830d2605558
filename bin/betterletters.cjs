#!/usr/bin/env node
require('../dist/assets/start.cjs');
