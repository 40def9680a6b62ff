/* Towers: the relinks. They work on the caller's owner, above and node, as the Java does. */

#define NEIGHBOUR(x) (n[n[x].right].depth == n[x].depth -> n[x].right : NIL)

/* Towers.hits, into sum. Under the node's lock it must be exact. */
inline hits(x) {
  assert(HOLDS(x));
  sum = n[x].potential;
  j = n[x].right;
  do
  :: j != NIL -> sum = sum - n[j].potential; j = n[j].down
  :: else -> break
  od;
  assert(sum == credit[x])
}

/* Towers.below */
inline below(result) {
  result = (above == NIL -> n[owner].right : n[above].down);
  assert(HOLDS(owner) && (result == NIL || n[result].inTowerOf == owner))
}

/* Towers.setBelow */
inline setBelow(upper, to) {
  assert(HOLDS(owner));
  if
  :: upper == NIL -> n[owner].right = to
  :: else -> assert(n[upper].inTowerOf == owner); n[upper].down = to
  fi;
  checkLinks()
}

/* Towers.above */
inline findAbove(x, result) {
  result = NIL;
  j = n[owner].right;
  do
  :: j != NIL && j != x -> result = j; j = n[j].down
  :: else -> break
  od;
  skip
}

/* Towers.insert */
inline insert(floorDepth) {
  d_step {
    below(neighbour);
    moveInto(node, owner);
    setPotential(node, 1 + n[neighbour].potential);
    setDepth(node, floorDepth) /* Seen by Node.isIndexed. */
  }
  d_step {
    setRight(node, neighbour);
    if
    :: neighbour != NIL -> moveInto(neighbour, node); witness(joinBeforeNeighbour)
    :: else -> witness(joinAlone)
    fi;
    neighbour = NIL
  }
  d_step { setBelow(above, node) }
}

/* Towers.promote. It shares its first step with the guard that calls for it. */
inline promoteIf(guard) {
  d_step {
    guard ->
    setDepth(node, n[node].depth - 1);
    findAbove(node, neighbour);
    if
    :: neighbour != NIL && n[neighbour].depth == n[node].depth ->
       findAbove(neighbour, above);
       setPotential(node, n[node].potential + n[neighbour].potential);
       setDown(neighbour, n[node].right);
       witness(promotionWithRelink)
    :: else -> neighbour = NIL; witness(promotionInPlace)
    fi
  }
  if
  :: d_step { neighbour != NIL -> setRight(node, neighbour); moveInto(neighbour, node) }
     d_step { setBelow(above, node); neighbour = NIL }
  :: neighbour == NIL
  fi
}

/* Towers.tryDemote, with Towers.tryLockRun and Towers.unlockRun. Clears stays if it gives up. */
inline tryDemote() {
  d_step {
    member = n[node].down;
    assert(MAY_READ(member));
    first = (n[member].depth == n[node].depth + 1 -> member : NIL);
    member = first
  }
  do
  :: d_step {
       member != NIL ->
       if
       :: locked == MAX_RUN -> stays = false; member = NIL; witness(runTooLong)
       :: locked < MAX_RUN && !FREE(member) -> stays = false; member = NIL; witness(runBusy)
       :: else -> lockTower(member); locked++; runEnd = member; member = NEIGHBOUR(member)
       fi
     }
  :: member == NIL -> break
  od;

  if
  :: d_step {
       stays && NEIGHBOUR(node) != NIL ->
       neighbour = NEIGHBOUR(node);
       setPotential(node, n[node].potential - n[neighbour].potential);
       setRight(node, n[neighbour].down);
       moveInto(neighbour, owner);
       witness(demotionWithNeighbour)
     }
     d_step { j = (first == NIL -> node : first); setDown(neighbour, j) }
     d_step { setBelow(above, neighbour); neighbour = NIL; setDepth(node, n[node].depth + 1) }
  :: d_step {
       stays && NEIGHBOUR(node) == NIL ->
       if
       :: first != NIL -> setBelow(above, first); witness(demotionWithRunOnly)
       :: else -> witness(demotionInPlace)
       fi;
       setDepth(node, n[node].depth + 1)
     }
  :: !stays
  fi;

  if
  :: d_step { stays && first != NIL -> setDown(node, n[runEnd].right); moveInto(node, runEnd) }
     d_step {
       setRight(runEnd, node);
       setPotential(first, n[first].potential + n[node].potential);
       if
       :: first != runEnd -> witness(demotionOntoLongRun)
       :: else -> witness(demotionOntoRunOfOne)
       fi
     }
  :: !stays || first == NIL
  fi;

  do
  :: d_step {
       locked > 0 ->
       member = (first == runEnd -> NIL : n[first].right);
       if
       :: stays && member != NIL -> setPotential(member, n[member].potential + n[node].potential)
       :: else
       fi;
       unlockTower(first);
       locked--;
       first = member;
       member = NIL
     }
  :: locked == 0 -> first = NIL; runEnd = NIL; break
  od
}

/* Towers.remove */
inline removeNode() {
  if
  :: d_step { n[node].right == NIL -> setBelow(above, n[node].down); witness(removalWithNoHeir) }
  :: d_step {
       n[node].right != NIL ->
       tower = n[node].right;
       heir = tower;
       do
       :: n[heir].down != NIL -> aboveHeir = heir; heir = n[heir].down
       :: else -> break
       od;
       if
       :: !FREE(heir) -> witness(waitForHeir)
       :: else
       fi
     }
     d_step {
       lockTower(heir);
       hits(node);
       setPotential(heir, n[node].potential - sum);
       setDepth(heir, n[node].depth)
     }
     d_step { setRight(node, NIL) }
     if
     :: d_step { aboveHeir != NIL -> setDown(aboveHeir, n[heir].right); witness(heirFromBelow) }
        d_step { setRight(heir, tower) }
     :: d_step { aboveHeir == NIL -> witness(heirFromTop) }
     fi;
     d_step {
       moveInto(heir, owner);
       for (i : 1 .. NIL - 1) {
         if
         :: n[i].inTowerOf == node -> moveInto(i, heir)
         :: else
         fi
       }
       setDown(heir, n[node].down)
     }
     d_step { setBelow(above, heir) }
     d_step { unlockTower(heir); heir = NIL; aboveHeir = NIL; tower = NIL }
  fi;
  d_step { setDown(node, NIL) }
  d_step {
    setPotential(node, 0);
    setDepth(node, NO_DEPTH); /* Seen by Node.isIndexed. */
    n[node].inTowerOf = NIL
  }
}
