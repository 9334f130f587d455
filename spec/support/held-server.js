// Runs in Karma's server, on loopback. It holds each request to `/held/…` until a spec has it answered.
import { EventEmitter, once } from 'node:events';

function createHeldServer() {
  /** By path, the responses in the order of their requests. */
  const held = new Map();
  const news = new EventEmitter().setMaxListeners(0);
  const isOpen = (response) => !response.writableEnded && !response.isAborted;

  async function until(find) {
    while (!find()) await once(news, 'news');
    return find();
  }

  const commands = {
    arrived: (all) => until(() => all().some(isOpen)),
    aborted: (all) => until(() => all().some((it) => it.isAborted) && !all().some(isOpen)),
    async answer(all, query) {
      const response = await until(() => all().find(isOpen));
      const { callback, text } = response.reply;
      const json = JSON.stringify(text.includes('list') ? [{ text }] : { text });
      const type = callback ? 'text/javascript' : 'application/json';
      response.writeHead(Number(query.get('status')), { 'content-type': type });
      response.end(callback ? `${callback}(${json})` : json);
      return true;
    },
    /** A browser has only six connections to one server. */
    close() {
      for (const response of [...held.values()].flat().filter(isOpen)) {
        response.writeHead(204).end();
      }
      held.clear();
      return true;
    },
  };

  return async (request, response, next) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const [, folder, name, ...rest] = pathname.split('/');
    response.setHeader('cache-control', 'no-store');
    if (folder === 'held') {
      const text = rest.join('/') + (searchParams.has('q') ? `?q=${searchParams.get('q')}` : '');
      const key = `${name}/${text}`;
      held.set(key, [...(held.get(key) ?? []), response]);
      response.reply = { text, callback: searchParams.get('callback')?.replace(/\W/g, '') };
      response.on('close', () => {
        response.isAborted = !response.writableEnded;
        news.emit('news');
      });
      request.resume();
      news.emit('news');
    } else if (folder === 'held-control') {
      const all = () => held.get(searchParams.get('key')) ?? [];
      response.end(JSON.stringify(await commands[name](all, searchParams)));
    } else {
      response.removeHeader('cache-control');
      next();
    }
  };
}

export const heldServerPlugin = { 'middleware:held': ['factory', createHeldServer] };
