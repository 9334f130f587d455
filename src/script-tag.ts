// The script-tag and AMD build: with no bundler to drop unused plugins, every export is on `Backbone.Vagus`.
import * as everything from './index.js';

const { default: Vagus, ...named } = everything;

export default Object.assign(Vagus, named);
