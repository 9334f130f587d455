import { View } from 'backbone.marionette';
import { isEmpty, pick } from 'underscore';
import { explain } from '../errors/explain.js';

// In this tab, the way to the login page would take the form away.
const SIGN_IN = ' <a href="/login" target="_blank">Sign in from a new tab</a>, and then try again.';

/** Resolves with whether the user wants to keep editing. Escape counts as keeping. */
function askToKeep() {
  const dialog = document.querySelector('#discard');
  dialog.returnValue = '';
  // A second Back may ask again while it is open.
  if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener('close', () => resolve(dialog.returnValue !== 'discard'), {
      once: true,
    });
  });
}

/** A subclass has `send(changes)`, and a `[role=alert]` for its failure. Success triggers `sent`. */
export const FormView = View.extend({
  tagName: 'form',
  className: 'card',
  triggers: { submit: 'submit' },
  failure: 'It is not saved.',

  onRender() {
    this.saved = this.values();
  },
  values() {
    return Object.fromEntries(new FormData(this.el));
  },
  /** What the user has changed. The model is no measure, as a refresh may bring others' edits. */
  changes() {
    return pick(this.values(), (value, name) => value !== this.saved[name]);
  },
  isDirty() {
    return !isEmpty(this.changes());
  },

  onSubmit() {
    // A double click sends once.
    this.sending ??= this.submit().finally(() => (this.sending = undefined));
  },
  async submit() {
    const alert = this.$('[role=alert]').empty();
    this.isLeaving = false;
    this.setBusy(true);
    try {
      await this.send(this.changes());
    } catch (error) {
      alert.text(`${this.failure} ${explain(error)}`).append(error.status === 401 ? SIGN_IN : '');
      return;
    } finally {
      this.setBusy(false);
    }
    this.saved = this.values();
    this.trigger('sent');
  },
  /** `disabled` would take the focus away. */
  setBusy(isBusy) {
    this.$('input, textarea').prop('readOnly', isBusy);
    this.$('button').attr('aria-disabled', isBusy);
  },

  /** The answer for a route's guard. `to` is `null` when the tab is closed, where only the browser may ask. */
  holds(to) {
    if (to === null) return this.isDirty();
    if (!this.sending) return this.isDirty() && askToKeep();
    // Wait for the save. If it fails, the user stays with their text and the message.
    this.isLeaving = true;
    return this.sending.then(() => this.isDirty());
  },
});
