/*
 * Towers: the relinks, which protocol.md draws. They work on the thread's owner and node, whose
 * locks it holds. The variable above is the member before the node in the owner's tower, or NIL.
 */

/* Towers.neighbour */
#define NEIGHBOUR(x) (n[n[x].right].depth == n[x].depth -> n[x].right : NIL)

/* Towers.lastTaller: the last member of the tower of x whose depth is less than the given one. */
inline lastTaller(x, than, result) {
  assert(HOLDS(x));
  result = NIL;
  j = n[x].right;
  do
  :: j != NIL && n[j].depth < than -> assert(n[j].owner == x); result = j; j = n[j].down
  :: else -> break
  od;
  skip
}

/* Writes the link to the node's place: the down of the member above, or else the owner's right. */
inline setBelowAbove(to) {
  assert(HOLDS(owner) && (above == NIL || n[above].owner == owner));
  if
  :: above == NIL -> n[owner].right = to
  :: else -> n[above].down = to
  fi;
  above = NIL;
  checkLinks()
}

/* Towers.insert */
inline insert() {
  d_step {
    sum = HEIGHT(peak);
    lastTaller(owner, sum, above);
    neighbour = (above == NIL -> n[owner].right : n[above].down);
    TOTALS(index).nodes++;
    setDepth(node, sum); /* Seen by Tower.isIndexed. */

    for (i : 1 .. KEYS) { POSITION(i) = POSITION(i) + (POSITION(i) > POSITION(owner)) }
    POSITION(node) = POSITION(owner) + 1;
    checkOrder(node);
    if
    :: IS_DEAD(node) -> witness(joinerDiedAfterAdmission)
    :: else
    fi
  }
  d_step { setOwner(node, owner) }
  do
  :: d_step {
       neighbour != NIL ->
       addPotential(node, n[neighbour].potential);
       setRight(node, neighbour)
     }
     d_step { setOwner(neighbour, node); neighbour = NIL; witness(joinBeforeNeighbour) }
  :: d_step { neighbour == NIL -> setBelowAbove(node); task = CREDIT; witness(joined) }
     break
  od
}

/* Towers.promote, if the guard holds. The guard is a parameter so as to be in the first step. */
inline promoteIf(guard) {
  d_step {
    guard ->
    assert(n[node].depth > 1 && n[node].depth > n[owner].depth);
    lastTaller(owner, n[node].depth, neighbour);
    lastTaller(owner, n[node].depth - 1, above);
    setDepth(node, n[node].depth - 1);
    if
    :: neighbour != NIL && neighbour != above ->
       addPotential(node, n[neighbour].potential);
       setDown(neighbour, n[node].right)
    :: else -> neighbour = NIL; above = NIL; witness(promotionInPlace)
    fi
  }
  if
  :: d_step { neighbour != NIL -> setRight(node, neighbour) }
     d_step { setOwner(neighbour, node); neighbour = NIL }
     d_step { setBelowAbove(node); witness(promotionWithRelink) }
  :: neighbour == NIL
  fi
}

/* The first node of the level below, once the node has come down to it. */
#define LOWER_LEVEL (first == NIL -> node : first)
#define RUN_IS_LOCKED (task == DEMOTE && member == NIL)

/* Towers.demote, onto the run from first to last, which is locked. */
inline demote() {
  if
  :: d_step {
       RUN_IS_LOCKED && NEIGHBOUR(node) != NIL ->
       lastTaller(owner, n[node].depth, above);
       neighbour = NEIGHBOUR(node);
       addPotential(node, 0 - n[neighbour].potential);
       setRight(node, n[neighbour].down)
     }
     d_step { sum = LOWER_LEVEL; setDown(neighbour, sum) }
     d_step { setOwner(neighbour, owner) }
     d_step {
       setBelowAbove(neighbour);
       setDepth(node, n[node].depth + 1);
       neighbour = NIL;
       witness(demotionWithNeighbour)
     }
  :: d_step {
       RUN_IS_LOCKED && NEIGHBOUR(node) == NIL ->
       lastTaller(owner, n[node].depth, above);
       sum = LOWER_LEVEL;
       setBelowAbove(sum);
       setDepth(node, n[node].depth + 1);
       witness(demotionWithNoNeighbour)
     }
  fi;
  if
  :: d_step { last != NIL -> setDown(node, n[last].right) }
     d_step { setRight(last, node) }
     d_step {
       setOwner(node, last);
       addPotential(first, n[node].potential);
       if
       :: first == last -> witness(demotionOntoRunOfOne)
       :: first != last && n[first].right == last -> witness(demotionOntoRunOfTwo)
       :: else -> witness(demotionOntoLongerRun)
       fi
     }
  :: last == NIL -> witness(demotionOntoNoRun)
  fi
}

/* Towers.tryDemote starts here. The run below begins at first, and member is the next to lock. */
inline findRun() {
  first = (n[n[node].down].depth == n[node].depth + 1 -> n[node].down : NIL);
  member = first
}

/* Towers.tryDemote. The task becomes CREDIT if a lock of the run is taken, and otherwise STAY. */
inline tryDemote() {
  if
  :: d_step {
       task == DEMOTE && member != NIL && FREE(member) ->
       lock(member);
       last = member;
       member = NEIGHBOUR(member)
     }
  :: d_step {
       task == DEMOTE && member != NIL && !FREE(member) ->
       member = NIL;
       first = (last == NIL -> NIL : first);
       task = CREDIT;
       witness(runBusy)
     }
  :: demote();
     task = STAY
  :: d_step { /* The run is unlocked from its start, each member after the next has gained. */
       task != DEMOTE && last != NIL ->
       sum = (first == last -> NIL : n[first].right);
       if
       :: task == STAY && sum != NIL -> addPotential(sum, n[node].potential)
       :: else
       fi;
       unlock(first);
       first = sum;
       last = (first == NIL -> NIL : last)
     }
  fi
}

/* Towers.remove. The heir, if any, is locked too. The node's own hits become the owner's. */
inline removeNode() {
  if
  :: d_step {
       heir != NIL ->
       lastTaller(owner, n[node].depth, above);
       lastTaller(node, n[heir].depth, aboveHeir);
       first = n[node].right;
       member = first;
       hits(node);
       amount = sum;
       addPotential(heir, n[node].potential - amount - n[heir].potential);
       setDepth(heir, n[node].depth);
       setOwner(heir, owner)
     }
     do
     :: d_step { member != heir -> setOwner(member, heir); member = n[member].down }
     :: d_step { member == heir -> member = NIL; setRight(node, NIL) }
        break
     od;
     do
     :: d_step { aboveHeir != NIL -> setDown(aboveHeir, n[heir].right) }
        d_step { setRight(heir, first); aboveHeir = NIL; witness(heirFromBelow) }
     :: d_step {
          aboveHeir == NIL ->
          setDown(heir, n[node].down);
          if
          :: first == heir -> witness(heirFromTop)
          :: else
          fi;
          first = NIL
        }
        d_step { setBelowAbove(heir) }
        break
     od
  :: d_step {
       heir == NIL ->
       lastTaller(owner, n[node].depth, above);
       hits(node);
       amount = sum;
       setBelowAbove(n[node].down);
       witness(noHeir)
     }
  fi;
  atomic { /* Not a d_step, since SPIN does not let the break above lead into one. */
    if
    :: owner == index -> addPotential(index, 0 - amount)
    :: else
    fi;
    addCredit(owner, amount);
    credit[node] = 0;
    amount = 0;
    setDown(node, NIL)
  }
  d_step { setOwner(node, NIL) }
  d_step {
    setDepth(node, NO_DEPTH); /* Seen by Tower.isIndexed. */
    addPotential(node, 0 - n[node].potential);
    TOTALS(index).nodes--;

    for (i : 1 .. KEYS) { POSITION(i) = POSITION(i) - (i != node && POSITION(i) > POSITION(node)) }
    POSITION(node) = 0;
    checkLinks()
  }
}
