/*
 * ForwardPass. It counts a hit on its target. A join's target is the predecessor in the list, and
 * the pass then adds the joiner after it.
 */

/* The nodes still to visit are a stack of four bits each, with the target at the bottom. */
#define TOP (path & 15)
#define UNDER_TOP ((path >> 4) & 15)
#define ASTRAY (path != 0 && n[TOP].owner != owner) /* The top is not in the owner's tower. */
#define TO_VISIT (path == 0 -> joiner : TOP)

#define ASCENDS_WITH_HIT (n[node].potential + 1 > ASCENT_THRESHOLD(peak, n[node].depth))

/* One turn of ForwardPass.extendPath. If the target is not beneath the owner, the pass gives up. */
inline extendPath() {
  if
  :: IS_INDEX(TOP) -> path = 0; joiner = NIL; witness(pathWasStale)
  :: !IS_INDEX(TOP) && n[TOP].owner == NIL -> path = 0; joiner = NIL; witness(pathWasWithdrawn)
  :: else -> assert(path < 1 << 24); path = path << 4 | n[TOP].owner
  fi
}

/* What ForwardPass.descends compares with the threshold, into sum. */
inline pairHits() {
  sum = n[owner].potential + (owner == index -> 2 : 0);
  j = n[owner].right;
  do
  :: j != node -> sum = sum - n[j].potential; j = n[j].down
  :: else -> break
  od;
  j = NEIGHBOUR(node);
  sum = sum - n[j].potential - (j != NIL && j == UNDER_TOP)
}

#define MAY_JOIN (task == JOIN && !INDEXED(node))

/*
 * ForwardPass.visit, once it has the node's lock. The task says what is left to do: to JOIN or to
 * DEMOTE the node, to CREDIT it with the hit and move on to it, or to STAY with the owner.
 */
inline visit() {
  do
  :: d_step { task == JOIN && INDEXED(node) -> task = STAY; witness(joinedByAnother) }
  :: d_step { MAY_JOIN -> task = STAY; witness(joinRefused) }
  :: d_step { MAY_JOIN && MAY_ADMIT(before, node) -> admit(before, node) }
     insert()
  :: tryDemote()
  :: promoteIf(task == CREDIT && last == NIL && ASCENDS_WITH_HIT)
  :: d_step {
       task == CREDIT && last == NIL && !ASCENDS_WITH_HIT ->
       addPotential(node, 1);
       if
       :: owner == index -> addPotential(index, 1)
       :: else
       fi;
       addCredit(node, 1);
       addCredit(owner, 0 - 1);
       unlock(owner);
       owner = node;
       path = path >> 4;
       node = NIL; task = 0
     }
     break
  :: d_step {
       task == STAY && last == NIL ->
       path = (UNDER_TOP == NIL -> path : path >> 4);
       unlock(node);
       node = NIL; task = 0
     }
     break
  od
}

/* ForwardPass.run, once it has the head's lock. */
inline fromHead() {
  do
  :: d_step { ASTRAY -> extendPath(); witness(pathExtendedUnderLock) }
  :: d_step {
       !ASTRAY && TO_VISIT != NIL && !FREE(TO_VISIT) ->
       if
       :: joiner != NIL -> witness(joinMetLock)
       :: else -> witness(passAbandoned)
       fi;
       path = 0; joiner = NIL
     }
  :: d_step {
       !ASTRAY && TO_VISIT != NIL && FREE(TO_VISIT) ->
       node = TO_VISIT;
       lock(node);
       hits(node);
       if
       :: path == 0 ->
          assert(owner == (before == HEAD -> index : before));
          task = JOIN;
          joiner = NIL
       :: else ->
          pairHits();
          if
          :: !ASCENDS_WITH_HIT && sum <= DESCENT_THRESHOLD(peak, n[node].depth) &&
                 n[node].depth < HEIGHT(peak) ->
             task = DEMOTE;
             findRun()
          :: else -> task = CREDIT
          fi
       fi
     }
     visit()
  :: d_step { TO_VISIT == NIL -> unlock(owner); peak = 0; endPass() }
     break
  od
}

inline startPass(target) { owner = index; path = target; key = 0; chore = PASS }

/* A retirement may have met this pass at the head, so every pass ends by trying one. */
inline endPass() { path = 0; joiner = NIL; before = NIL; owner = NIL; key = 0; chore = RETIRE }

/* ForwardPass.hit. The index may have been retired by the time that the pass starts. */
inline startHit() {
  d_step { chore == hit -> index = current }
  d_step {
    if
    :: index != NIL && INDEXED(key) -> startPass(key)
    :: else -> finish()
    fi
  }
}

inline makeIndex() {
  if
  :: unused == FIRST_INDEX -> witness(firstIndexMade)
  :: else -> witness(indexMadeAgain)
  fi;
  assert(unused <= LAST_INDEX);
  current = unused;
  unused++
}

/* ForwardPass.join, after any node with a smaller key. A map with no index makes one first. */
inline startJoin() {
  if
  :: d_step { chore == join && INDEXED(key) -> finish() }
  :: d_step { chore == join && !INDEXED(key) -> chore = FIND_INDEX }
  :: d_step { chore == FIND_INDEX && current == NIL -> makeIndex() }
  :: d_step { chore == FIND_INDEX && current != NIL -> index = current }
     atomic {
       choose(before, HEAD, key - 1);
       if
       :: before == HEAD || INDEXED(before) -> joiner = key; startPass(before)
       :: else -> endPass(); witness(predecessorNotIndexed)
       fi
     }
  fi
}

/* ForwardPass.run. It climbs from its target with no lock, and then tries the head's lock. */
inline forwardPass() {
  if
  :: d_step {
       chore == PASS && ASTRAY ->
       extendPath();
       if
       :: path == 0 -> endPass()
       :: else
       fi
     }
  :: chore == PASS && !ASTRAY ->
     if
     :: d_step {
          !FREE(index) ->
          if
          :: index != current -> witness(passMetRetiredIndex)
          :: else -> witness(headBusy)
          fi;
          endPass()
        }
     :: d_step {
          FREE(index) ->
          lock(index);
          peak = TOTALS(index).peakHits;
          peak = (peak > n[index].potential -> peak : n[index].potential + 1);
          if
          :: HEIGHT(peak) > HEIGHT(TOTALS(index).peakHits) -> witness(expansion)
          :: else
          fi;
          TOTALS(index).peakHits = peak
        }
        fromHead()
     fi
  fi
}
