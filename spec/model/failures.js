/** The watch on an app with a `'*'` route: no failure leaves another page on screen, unless a guard holds that. */
export class Failures {
  isWatched = false;
  #world;
  /** Whether a guard has refused to go since the latest navigation began. */
  #isHeld = false;

  constructor(world) {
    this.#world = world;
  }

  watch() {
    const { router } = this.#world;
    this.isWatched = true;
    router.on('transition:start', () => (this.#isHeld = false));
    router.on('transition:end', ({ status, routeData }) => {
      if (status === 'failed' && !this.#isHeld) this.#check(routeData.uriFragment);
    });
  }

  noteHeld() {
    this.#isHeld = true;
  }

  #check(url) {
    const { broken, currentRoute, page, routes } = this.#world;
    // The route of an error's view is the router's own.
    const isErrorView = currentRoute && !routes.includes(currentRoute);
    const onScreen = isErrorView ? currentRoute.routeData.uriFragment : page;
    if (onScreen !== url) broken.deadEnds.push(`${onScreen} at ${url}`);
  }
}
