/* Ageing */

/* Ageing.tryHalve and Ageing.halveUnder, with the call stack in path. */
inline tryHalve() {
  node = HEAD;
  do
  :: d_step {
       node != NIL && FREE(node) ->
       lockTower(node);
       path[locked] = node;
       locked++;
       owner = node;
       if
       :: node == target -> node = NIL
       :: else -> descendTower()
       fi
     }
  :: d_step { node != NIL && !FREE(node) -> node = NIL; witness(ageingGaveUp) }
  :: d_step { node != NIL && locked > 0 -> node = NIL } /* The comparator throws. */
  :: node == NIL -> above = NIL; break
  od;

  /* Ageing.half */
  atomic {
    if
    :: owner == target && n[target].membershipLock == 0 -> hits(target); amount = sum / 2
    :: owner == target && n[target].membershipLock != 0 -> witness(ageingSkippedClaimed)
    :: else
    fi;
    credit[target] = credit[target] - amount;
    if
    :: amount > 0 -> witness(ageingHalved)
    :: else
    fi;
    owner = HEAD;
    target = NIL
  }

  do
  :: d_step {
       locked > 0 ->
       locked--;
       if
       :: locked == 0 -> liveHits = liveHits - amount; amount = 0
       :: else -> setPotential(path[locked], n[path[locked]].potential - amount)
       fi;
       unlockTower(path[locked]);
       path[locked] = HEAD
     }
  :: locked == 0 -> break
  od
}

/* Ageing.recheck */
inline recheck(x) {
  if
  :: n[x].live
  :: !n[x].live -> d_step { hand = (hand == x -> HEAD : hand); witness(handRechecked) }
  fi
}

/* Ageing.release */
inline releaseHand() {
  if
  :: hand != target
  :: d_step { hand == target -> hand = before; witness(handReleased) }
     recheck(before)
  fi
}

/* Ageing.advanceHand, with Limits.maxHandSteps at 1. */
inline advanceHand() {
  before = hand;
  successor(before);
  atomic { node = (node == NIL -> HEAD : node); hand = node; before = HEAD; exact = false }
  recheck(node)
}
