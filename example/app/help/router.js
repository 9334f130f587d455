import Backbone from 'backbone';
import { template } from 'underscore';

const help = template(`
  <h1>Help</h1>
  <p class="card">This page is drawn by a plain <code>Backbone.Router</code>. The shell gives it its login
  check, links, scroll and focus. <a href="/help/account">Your account</a></p>
  <form class="card" action="/issues">
    <label>Has somebody reported it already? <input type="search" name="q"></label>
    <div class="actions"><button>Find issues</button></div>
  </form>`);

const account = template(`<h1>Your account</h1><p class="card">You are <%- user %>.</p>`);

/** A module as an old app has it. It knows nothing of the router around it. */
export const HelpRouter = Backbone.Router.extend({
  routes: { help: 'showHelp', 'help/account': 'showAccount' },

  initialize({ session }) {
    this.session = session;
  },
  showHelp() {
    document.title = 'Help';
    Backbone.$('#main').html(help());
  },
  showAccount() {
    document.title = 'Your account';
    Backbone.$('#main').html(account(this.session.attributes));
  },
});
