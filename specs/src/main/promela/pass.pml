/* ForwardPass */

#define PASS_LOCALS \
  unsigned owner : 3 = HEAD, above : 3 = NIL, neighbour : 3 = NIL; \
  unsigned first : 3 = NIL, member : 3 = NIL, runEnd : 3 = NIL, locked : 2; \
  unsigned peak : 5, subtreeHits : 6; \
  bit more, joining, stays

#define ASCENDS(x, amount) \
  (amount > ASCENT_THRESHOLD(peak, n[x].depth) && n[x].depth > 1 && n[x].depth > n[owner].depth)

/* The hit is in subtreeHits even when it belongs beyond the pair. */
#define PAIR(x) \
  (subtreeHits - n[NEIGHBOUR(x)].potential - (KEY(target) >= KEY(NEIGHBOUR(x)) -> 1 : 0))

#define DESCENDS(x) (PAIR(x) <= DESCENT_THRESHOLD(peak, n[x].depth) && n[x].depth < HEIGHT(peak))

/* ForwardPass.lock. Clears more if the lock is taken and the pass does not wait. */
inline lock(x, waits) {
  if
  :: lockTower(x)
  :: !waits && !FREE(x) -> more = false
  fi
}

/* ForwardPass.moveTo */
inline moveTo() {
  do
  :: promoteIf(ASCENDS(node, n[node].potential))
  :: d_step {
       !ASCENDS(node, n[node].potential) ->
       liveHits = liveHits + (owner == HEAD);
       unlockTower(owner);
       owner = node;
       above = NIL;
       subtreeHits = n[node].potential;
       more = node != target;
       node = NIL
     }
     break
  od
}

/* ForwardPass.join. Under a sound comparator, ForwardPass.listAgrees must never refuse. */
inline join() {
  member = n[owner].next;
  do
  :: d_step { member != target -> assert(member != NIL && !INDEXED(member)) }
     member = n[member].next
  :: member == target -> member = NIL; break
  od;
  atomic { assert(FREE(target)); lockTower(target) }
  insert(HEIGHT(peak))
}

/* ForwardPass.step, until it locks node or finds where it joins. The comparator may throw. */
inline nextLock(waits) {
  d_step {
    below(node);
    do
    :: node != NIL && KEY(target) < KEY(node) && !(joining && n[node].depth == HEIGHT(peak)) ->
       subtreeHits = subtreeHits - n[node].potential;
       above = node;
       below(node)
    :: else -> break
    od;
    skip
  }
  if
  :: KEY(target) >= KEY(node) ->
     lock(node, waits);
     if
     :: more -> stays = !ASCENDS(node, n[node].potential + 1) && DESCENDS(node)
     :: more && NEIGHBOUR(node) != NIL -> stays = true; more = false /* It throws in descends. */
     :: else -> witness(passAbandoned)
     fi
  :: KEY(target) < KEY(node) && joining -> node = target
  :: node == NIL && !joining -> more = false; witness(targetGone)
  :: node != NIL && node != target -> more = false; witness(comparatorThrew)
  fi
}

/* ForwardPass.fromHead */
inline fromHead(waits) {
  atomic {
    lock(HEAD, waits);
    if
    :: more ->
       subtreeHits = liveHits + 2;
       peak = (peakHits > liveHits -> peakHits : liveHits + 1);
       if
       :: HEIGHT(peak) > HEIGHT(peakHits) -> witness(expansion)
       :: else
       fi;
       peakHits = peak
    :: else -> witness(sampleDropped)
    fi
  }
  if
  :: more ->
     do
     :: atomic { more -> nextLock(waits) }
        if
        :: more && stays -> tryDemote() /* ForwardPass.visitHolding */
        :: else
        fi;
        if
        :: !more && !stays
        :: d_step { stays -> unlockTower(node); stays = false; node = NIL }
        :: more && !stays ->
           if
           :: d_step { INDEXED(node) -> setPotential(node, n[node].potential + 1) }
           :: !INDEXED(node) -> join()
           fi;
           moveTo()
        fi
     :: d_step {
          !more ->
          credit[owner] = credit[owner] + (owner != HEAD);
          unlockTower(owner);
          owner = HEAD; above = NIL; node = NIL; peak = 0; subtreeHits = 0
        }
        break
     od
  :: else
  fi
}

/* ForwardPass.run */
inline forwardPass(waits) {
  more = INDEXED(target);
  if
  :: more
  :: d_step {
       !more ->
       if
       :: n[target].membershipLock == 0 ->
          n[target].membershipLock = _pid;
          joining = !INDEXED(target);
          more = true
       :: else -> witness(joinRefused)
       fi
     }
  fi;
  if
  :: more -> fromHead(waits)
  :: else
  fi;
  atomic {
    if
    :: n[target].membershipLock == _pid -> n[target].membershipLock = 0
    :: else
    fi;
    joining = false;
    target = NIL
  }
}
