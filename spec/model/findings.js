/** Sequences that once broke a promise, and that a short random run would not meet. */
export const FINDINGS = {
  'an unseen entry makes each undo overshoot': [
    { type: 'signIn' },
    { type: 'visit', fragment: 'admin-now' },
    { type: 'settle' },
    { type: 'visit', fragment: 'modal' },
    { type: 'signOut', waits: true },
    { type: 'button', steps: -1 },
    { type: 'guard', answer: 'refuse later' },
    { type: 'pushEntry', fragment: null },
    { type: 'clickAnchor', anchor: 'x' },
    { type: 'go', steps: -1 },
  ],
  'a refresh is made up for before Backbone has heard of the move that cancelled it': [
    { type: 'visit', fragment: 'r/2/post/1' },
    { type: 'settle' },
    { type: 'guard', answer: 'refuse' },
    { type: 'refresh' },
    { type: 'editHash', fragment: 'r/1/mends' },
  ],
  'other code pushes a URL before a poll that fails': [
    { type: 'visit', fragment: 'r/2' },
    { type: 'settle' },
    { type: 'answerWith', status: 0 },
    { type: 'pushEntry', fragment: 'missing' },
    { type: 'refresh', background: true },
    { type: 'visit', fragment: 'r/2' },
  ],
  'a page is left between the last answer for a kept promise and its callback': [
    { type: 'visit', fragment: 'read/kept/2' },
    { type: 'release', which: 0 },
    { type: 'visit', fragment: 'part/2/x', pause: 'ticks' },
    { type: 'leave', fragment: 'read/kept/2' },
  ],
  'the read for a newer query is answered at once, before the older one is dropped': [
    { type: 'leave', fragment: 'part/1/rows?q=2', pause: 'ticks' },
    { type: 'visit', fragment: 'part/1/rows?q=1' },
    { type: 'release', which: 2 },
  ],
  'other code repeats the URL while a guard is asking': [
    { type: 'guard', answer: 'refuse later' },
    { type: 'button', steps: -1 },
    { type: 'pushEntry', fragment: null },
  ],
};
