import './guard-rails.js';

const specs = import.meta.webpackContext('..', {
  regExp: /^\.\/(?!(node|types|e2e|package)\/).*\.spec\.js$/,
});
specs.keys().forEach(specs);
