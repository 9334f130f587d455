// Each major version of Marionette, behind the same few names.
import * as Marionette4 from 'backbone.marionette';
import Marionette2 from 'marionette-2';
import Marionette3 from 'marionette-3';
import * as Marionette5 from 'marionette-5';

const modern = ({ View, Region }) => ({ View, Region, childEvents: 'childViewEvents' });

export const MARIONETTES = {
  2: { View: Marionette2.LayoutView, Region: Marionette2.Region, childEvents: 'childEvents' },
  3: modern(Marionette3),
  4: modern(Marionette4),
  5: modern(Marionette5),
};

export const isDestroyed = (view) => view.isDestroyed === true || !!view._isDestroyed;
