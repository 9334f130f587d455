// The members that no app, library or stored value ever sees. The build gives them short
// names, as an app's minifier cannot know that it may. A new member need not be listed.
//
// Copies of this package share state under the short names, which follow from the order. So add to
// the end, and raise `VERSION` in src/table/version.ts for any other change. The order has no other
// meaning: it was found by swapping pairs for as long as the gzipped bundle shrank.
export const INTERNAL_NAMES = `
  app record owner pathAndQuery phase waiters asked isHarmless home listeners errorPage owners
  backbone regExp shellRouter baseRoute requested sending perform routeClass onQuiet statusRecords
  inPlaceOf preloaded isRefresh cleanUpHidingPlace trail isDone leaveRegion pages stowage reporter
  putBack markWithWaiters undo reruns offer rank gate addWaiter findWanting isAnswer guards
  policies isStarting watchGuard acceptResponse isSilent filled isDeep undos spot forget observer
  pendingTravel steps entryId stopRules published question openPages watch dropAll hasViewInOutlet
  tableWith anchored fields follows proxies postpone isSlow tokens follow toTop wants outletBefore
  over hasUserScrolled leaves isAwaitingResult leftAt parentMountOf exitOwnerOf enterPhase
  hasPassed isStowed bringIntoSight writes placementIn openRounds isDropped followPromise openings
  setAside hold watchBuilding saveIfStill builtIn rebind watchParser sweep seen repeats oldTitle
  latest mounts mustLeaveOutlet waiter isAdded stow sawMove args swapping findAsSpelt isAway
  segments departure names openPlain hasRegion sparesParents hasPlainHandlers outer portals
  newTitle trails runsInBackground hasCalledBack aroundHandler isMountable putUp restoreScroll
  matchIn reveal policiesWanting lastFallback isMissing watchJoined observers focused isAside scan
  rememberOffsets onCallback isAwaitingFilter runBriefly enforceLimits deadEnds postponed hiding
  undoAll offsets spotToMount native shownId attached needs cleanUps place reused pursuits
  lifetime lateEnds pluginHost spell filtering loadTable running ending spareStamps isRespelt
  routesAmong methodNames pagesBelow promoted hasShown setQueryOf wouldLoop aroundHook
  watchElement members approve resumed followDeferred restoreOffsets lift isInLoadingPage
  interrupted successors spotFor closeRounds browserRestoration isReplaced statusRecord
  spotForLoading unshown matchPlain isAtWork adopted serve calling onScreen records abortables
  pageState refreshCalls unhandledMove isBroken isPatch culprit tell plainRecords resend
  missedFrom readFields isExcepted failures lastOvertaker queryParts spelling filed isWriting
  offerContent warnings added callHandler isRetry mayAbortEarly isCurrent ageOf unhide
  optionsForQuery applyRules returningTo hasFilled foldedTexts keepsOffset stopWatching disown
  makeRoom isGuest sweepAt isShownByRegion isInRegion dropIfUnwanted arrive isAborted tellAll
  isIntact openedAt shelves takenOverBy ruleStops wrapper fetched lookAgainIn arrange under
  stopEvents freshness named matchForParentsRefresh retarget candidatesFor sweepIfGrown stowAsHeld
  findNewHeading hasUserActed lookup suspensionOf checkElement onEnd building routing
  adoptHandlers refusal stowageOf resolveReady hasPassedFilters describeRetry makeInert
  afterUnchanged oldHeadings isOutdatedFor isAwaitedBy inner showIfFiltersPass holds onBreak
  coming isLost outcome
`
  .trim()
  .split(/\s+/);
