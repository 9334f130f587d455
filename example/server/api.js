import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { createIssues } from './issues.js';

const PAGE_SIZE = 6;
// On Back, a browser would otherwise answer from its cache, with the last user's session.
const HEADERS = { 'content-type': 'application/json', 'cache-control': 'no-store' };

const ORDERS = {
  newest: (a, b) => b.id - a.id,
  votes: (a, b) => b.votes - a.votes,
  title: (a, b) => a.title.localeCompare(b.title),
};

const refuse = (status, message) => {
  throw Object.assign(new Error(message), { status });
};

const required = (value, name) =>
  String(value ?? '').trim() || refuse(400, `The ${name} is empty.`);

function setUser(response, user) {
  const value = user ? encodeURIComponent(user) : '; Max-Age=0';
  response.setHeader('set-cookie', `user=${value}; Path=/; HttpOnly; SameSite=Strict`);
  return { user };
}

/** A JSON API with its data in memory. Signing in takes any name: it only shows the redirect. */
export function createApi(latency) {
  const issues = createIssues();
  const find = (id) => issues.find((issue) => issue.id === id) ?? refuse(404, 'No such issue.');

  const endpoints = {
    'GET session': ({ user }) => ({ user }),
    'POST session': ({ body, response }) => setUser(response, required(body.user, 'name')),
    'DELETE session': ({ response }) => setUser(response, null),
    'GET issues': ({ query: { q = '', sort, page: wanted } }) => {
      const found = issues.filter(({ title }) => title.toLowerCase().includes(q.toLowerCase()));
      const pages = Math.ceil(found.length / PAGE_SIZE);
      const page = Math.max(1, Math.min(Number(wanted) || 1, pages));
      const items = found
        .sort(ORDERS[sort] ?? ORDERS.newest)
        .slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE);
      return { items, total: found.length, page, pages };
    },
    'GET issues/:id': ({ id }) => find(id),
    'GET issues/:id/activity': ({ id }) => find(id).activity,
    'POST issues/:id/votes': ({ id }) => ({ votes: ++find(id).votes }),
    'POST issues/:id/comments': ({ id, user, body: { text } }) => {
      find(id).activity.push({ text: `${user || 'A guest'}: ${required(text, 'comment')}` });
      return {};
    },
    'PATCH issues/:id': ({ id, user, body }) => {
      if (!user) refuse(401, 'You are signed out.');
      const issue = find(id);
      const { title, text } = { ...issue, ...body };
      Object.assign(issue, { title: required(title, 'title'), text: String(text) });
      issue.activity.push({ text: `Edited by ${user}` });
      return issue;
    },
    'GET report': async () => {
      await sleep(12 * latency);
      const labels = [...new Set(issues.map(({ label }) => label))];
      return labels.map((label) => ({
        label,
        count: issues.filter((it) => it.label === label).length,
      }));
    },
    'GET builds': () => refuse(500, 'The build server is down.'),
  };

  return async (request, response, url) => {
    const path = url.pathname.slice('/api/'.length);
    const send = (status, body) => response.writeHead(status, HEADERS).end(JSON.stringify(body));
    try {
      const endpoint =
        endpoints[`${request.method} ${path.replace(/\d+/, ':id')}`] ??
        refuse(404, 'No such endpoint.');
      const body = ['POST', 'PATCH'].includes(request.method) ? await json(request) : undefined;
      const cookie = /(?:^|; )user=([^;]+)/.exec(request.headers.cookie);
      const user = cookie && decodeURIComponent(cookie[1]);
      const query = Object.fromEntries(url.searchParams);
      await sleep(latency);
      send(200, await endpoint({ id: Number(/\d+/.exec(path)), query, body, user, response }));
    } catch ({ status = 400, message }) {
      send(status, { message });
    }
  };
}
