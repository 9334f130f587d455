import Backbone from 'backbone';

export const Issue = Backbone.Model.extend({ urlRoot: '/api/issues' });

/** One page of a search: `{ items, total, page, pages }`. */
export const Results = Backbone.Model.extend({ url: '/api/issues' });
