export * from '../dist/generator-types/generator/index.js';
