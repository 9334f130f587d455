// Sets `Backbone.Vagus`. Also sets `Backbone.Sciatic`, unless it exists, for apps that were written
// for the backbone.sciatic router.
import Backbone from 'backbone';
import { Route } from './route.js';
import { Router } from './router.js';

/**
 * The package's default export, and `Backbone.Vagus`. It includes no plugins, so that a bundler can
 * drop the unused ones.
 */
export const Vagus = { Router, Route };

const host = Backbone as typeof Backbone & { Vagus?: unknown; Sciatic?: unknown };
host.Vagus = Vagus;
host.Sciatic ??= Vagus;
