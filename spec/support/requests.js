// Real jqXHRs, whose answers wait until the spec gives them.
import $ from 'jquery';
import { quiet } from './waiting.js';

/** jQuery copies each plain object among its options, except the context. */
$.ajaxTransport('held', ({ context: request }) => ({
  send: (_headers, complete) => (request.complete = complete),
  abort: () => (request.isAborted = true),
}));

/** jQuery calls each `then` after a timeout of its own, and these come in order. */
async function afterCallbacks() {
  for (let depth = 0; depth < 3; depth++) await $.when().then(() => {});
  await quiet();
}

export function createServer() {
  const requests = [];
  const isOpen = ({ isAborted, isAnswered }) => !isAborted && !isAnswered;

  async function end(url, status) {
    await afterCallbacks();
    const request = requests.find((it) => it.url === url && isOpen(it));
    if (!request) throw new Error(`Nothing waits for "${url}".`);
    request.isAnswered = true;
    const number = requests.filter((it) => it.url === url).indexOf(request) + 1;
    request.complete(status, '', { held: number > 1 ? `${url} #${number}` : url });
    await afterCallbacks();
  }

  return {
    /** The answer is the URL, and from the second request for it on, a number too. */
    get(url) {
      const request = { url };
      requests.push(request);
      return $.ajax({ url, dataType: 'held', context: request });
    },
    /** Answers the oldest open request for each URL, in this order. */
    async answer(...urls) {
      for (const url of urls) await end(url, 200);
    },
    /** A status of 0 is a lost connection. */
    fail: end,
    asked: () => requests.map(({ url }) => url),
    open: () => requests.filter(isOpen).map(({ url }) => url),
  };
}
