// The members that no app, library or stored value ever sees. The build gives them short
// names, as an app's minifier cannot know that it may. A new member need not be listed.
//
// Copies of this package share state under the short names, which follow from the order. So add to
// the end, and raise `VERSION` in src/table/version.ts for any other change.
export const INTERNAL_NAMES = `
  app record owner pathAndQuery phase backbone outcome requested home mounts waiters asked owners
  pageState listeners pluginHost routeClass steps records unhandledMove errorPage running isAway
  stowage culprit pendingTravel trail native setAside onEnd isHarmless sweep isStarting departure
  perform shownId suspensionOf leftAt place tokens isLost arrive sending inPlaceOf gate pages
  abortables fetched reporter regExp loadTable under cleanUps undos freshness watch isDone members
  observer seen unshown fields observers undoAll cleanUpHidingPlace policies offsets stow
  statusRecords missedFrom queryParts filed isPatch isAwaitingFilter attached isAdded preloaded
  lookup waiter putBack shelves acceptResponse baseRoute hold approve isSilent named rank spelling
  latest lateEnds readFields question isRespelt isAborted matchIn isRefresh tell names
  hasUserActed filled isDeep isInRegion leaveRegion portals hiding ruleStops unhide makeRoom
  spotFor coming swapping onScreen isDropped isAnswer addWaiter markWithWaiters pursuits
  hasUserScrolled focused args builtIn guards undo lifetime methodNames leaves hasShown isWriting
  ending spell findAsSpelt building refreshCalls promoted published filtering takenOverBy proxies
  added wrapper oldHeadings stopEvents stopRules parentMountOf stowageOf restoreOffsets
  policiesWanting returningTo arrange needs reused openPages entryId saveIfStill plainRecords
  calling isSlow follow outer spot retarget spareStamps sawMove reruns anchored deadEnds
  candidatesFor refusal rebind enterPhase openPlain isRetry openings stopWatching isShownByRegion
  placementIn isAside makeInert applyRules reveal watchElement disown offer wants holds isStowed
  isInLoadingPage forget stowAsHeld rememberOffsets enforceLimits dropAll ageOf lookAgainIn
  wouldLoop segments sweepAt restoreScroll pagesBelow interrupted onQuiet trails postponed
  isExcepted isReplaced repeats successors findWanting isAwaitingResult hasCalledBack onCallback
  adopted matchPlain hasPassed isCurrent isBroken shellRouter resumed routing failures openedAt
  warnings hasPlainHandlers lastFallback lastOvertaker resolveReady statusRecord tableWith
  adoptHandlers tellAll optionsForQuery afterUnchanged describeRetry matchForParentsRefresh
  aroundHook aroundHandler offerContent watchGuard watchBuilding watchParser watchJoined
  sparesParents isGuest inner writes oldTitle findNewHeading newTitle hasFilled outletBefore
  isIntact hasRegion mustLeaveOutlet putUp bringIntoSight checkElement exitOwnerOf spotForLoading
  isMissing hasViewInOutlet serve isAtWork sweepIfGrown hasPassedFilters isMountable
  showIfFiltersPass runBriefly openRounds closeRounds follows postpone mayAbortEarly resend
  isAwaitedBy dropIfUnwanted isOutdatedFor followDeferred followPromise browserRestoration toTop
  keepsOffset lift scan over onBreak spotToMount foldedTexts
`
  .trim()
  .split(/\s+/);
