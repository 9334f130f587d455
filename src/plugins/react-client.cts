// Loads `react-dom/client`, with a clear error on React 17, which lacks that module. Bundlers all
// tolerate a missing module only in a `require` inside `try`, so this file stays CommonJS and is
// left out of our bundle.
import type * as Client from 'react-dom/client';

declare const require: (name: string) => unknown;

function load(): typeof Client {
  try {
    return require('react-dom/client') as typeof Client;
  } catch (cause) {
    const message =
      'backbone.vagus/react needs react and react-dom 18 or later. Upgrade them, or leave this entry out.';
    throw new Error(message, { cause });
  }
}

export = load();
