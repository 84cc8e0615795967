#!/usr/bin/env node
import { runCompiled } from './compile.js';

await runCompiled('cli');
