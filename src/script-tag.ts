// The entry point of the script-tag and AMD build. There is no bundler here to drop unused plugins,
// so every export is put on `Backbone.Vagus`.
import * as everything from './index.js';

const { default: Vagus, ...named } = everything;

export default Object.assign(Vagus, named);
