import Backbone from 'backbone';
import { Route } from './route.js';
import { Router } from './router.js';

/** The default export, and `Backbone.Vagus`. It holds no plugin, so that unused ones are not shipped. */
export const Vagus = { Router, Route };

const host = Backbone as typeof Backbone & { Vagus?: unknown; Sciatic?: unknown };
host.Vagus = Vagus;
host.Sciatic ??= Vagus;
