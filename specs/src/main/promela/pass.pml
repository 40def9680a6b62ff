/* ForwardPass. It counts a hit on the foot of the path, and then adds the joiner, if any. */

/* The path is a stack of nodes, four bits each. */
#define TOP (path & 15)
#define UNDER_TOP ((path >> 4) & 15)
#define ASTRAY (path != 0 && n[TOP].owner != owner)
#define TO_VISIT (path == 0 -> joiner : TOP)

#define ASCENDS_WITH_HIT (n[node].potential + 1 > ASCENT_THRESHOLD(peak, n[node].depth))

/* One turn of ForwardPass.extendPath. If the target is not beneath the owner, nothing is left. */
inline extendPath() {
  if
  :: IS_INDEX(TOP) -> path = 0; joiner = NIL; witness(pathWasStale)
  :: !IS_INDEX(TOP) && n[TOP].owner == NIL -> path = 0; joiner = NIL; witness(pathWasWithdrawn)
  :: else -> assert(path < BIT(24)); path = path << 4 | n[TOP].owner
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

/* Rebalancer.admits reads this first, and the joiner's own leaf after it. */
#define LEADS_TO_JOINER (!FROZEN(leafOf[left]) && NEXT(leafOf[left]) == node)

/* ForwardPass.visit, once it has the node's lock and has chosen its first task. */
inline visit() {
  do
  :: d_step { task == JOIN && INDEXED(node) -> task = STAY; witness(joinedByAnother) }
  :: d_step { MAY_JOIN && !LEADS_TO_JOINER -> task = STAY; witness(joinNotAdjacent) }
  :: MAY_JOIN && LEADS_TO_JOINER ->
     if
     :: d_step { FROZEN(leafOf[node]) -> task = STAY; witness(joinerFrozen) }
     :: !FROZEN(leafOf[node]) -> insert()
     fi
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
       :: path == 0 -> assert(owner == (left == HEAD -> index : left)); task = JOIN; joiner = NIL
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

/* On to Rebalancer.afterPass. Its ageing is a thread of its own here. */
inline endPass() {
  path = 0; joiner = NIL; left = NIL; owner = NIL;
  chore = SWEEP;
  mustRetire = true
}

inline startPass(target) { owner = index; path = (target == HEAD -> 0 : target); chore = PASS }

/* ForwardPass.run */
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
          :: index != rebalancer -> witness(passMetRetiredIndex)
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
