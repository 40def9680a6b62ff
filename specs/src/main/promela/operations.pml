/* SplayList and Rebalancer: each thread of a scenario runs one of these. */

#define FIRST 0
#define LAST (KEYS + 1)

#include "node.pml"
#include "list.pml"
#include "search.pml"
#include "towers.pml"
#include "pass.pml"
#include "withdrawal.pml"
#include "ageing.pml"

/* The search of a read. Its answer is checked against the abstract map where it ends. */
proctype Seek(byte k; mtype wanted) {
  SEARCH_LOCALS;
  seek(wanted);
  before = HEAD; node = NIL; matched = false; k = 0; wanted = 0
}

/* The pass of a sampled read. It takes nothing from its search but an entry that once was live. */
proctype Hit(byte k) {
  PASS_LOCALS;
  unsigned node : 3 = NIL, target : 3;
  d_step { target = entryOf[k]; k = 0 }
  if
  :: target != NIL -> forwardPass(false)
  :: else
  fi
}

/* SplayList.put, only if absent. The new entry is the spare node target, and may be sampled. */
proctype Put(byte k, target) {
  SEARCH_LOCALS;
  PASS_LOCALS;
  bit done;
  do
  :: !done ->
     lastIfKnown(); /* Search.seekToWrite */
     if
     :: d_step { before != HEAD && KEY(before) < k -> witness(appendSkippedSearch) }
     :: before == HEAD || KEY(before) >= k -> seek(EQUAL)
     fi;
     if
     :: d_step { matched -> done = n[node].live; matched = false; node = NIL }
     :: !matched -> link()
     fi
  :: done -> k = 0; break
  od;
  if
  :: KEY(target) != 0 -> forwardPass(true) /* It was linked, and Rebalancer.onInsert samples it. */
  :: true
  fi;
  target = NIL
}

/* SplayList.remove of key k; SplayList.pollFirst if k is FIRST; SplayList.pollLast if LAST. */
proctype Remove(byte k) {
  SEARCH_LOCALS;
  WITHDRAWAL_LOCALS;
  unsigned target : 3 = NIL;
  bit done;
  do
  :: !done ->
     if
     :: k == FIRST ->
        successor(HEAD);
        atomic { assert(exact); exact = false; before = HEAD; target = node; node = NIL }
     :: k == LAST ->
        lastIfKnown(); /* Search.last */
        if
        :: before == NIL -> lastBefore(NIL); node = NIL
        :: else
        fi;
        if
        :: before == HEAD
        :: else -> target = before; lastBefore(target); node = NIL
        fi
     :: else ->
        seek(LOWER);
        atomic { target = (KEY(node) == k && n[node].live -> node : NIL); node = NIL }
     fi;

     /* SplayList.tryRemove */
     if
     :: target == NIL -> break
     :: d_step { target != NIL && !n[target].live -> witness(removedFirstByAnother) }
     :: d_step { target != NIL && n[target].membershipLock == 0 -> n[target].membershipLock = _pid }
        if
        :: INDEXED(target) -> withdraw()
        :: else
        fi;
        unlink();
        if
        :: d_step { !done -> n[target].membershipLock = 0 }
        :: done -> releaseHand()
        fi
     fi;
     before = HEAD; target = NIL
  :: done -> break
  od;
  before = HEAD; done = false; k = 0
}

/* Ageing.stepIfDue, for any entry: its unlocked reads only choose whether and whom to age. */
proctype Age(byte k) {
  unsigned owner : 3 = HEAD, above : 3 = NIL, node : 3 = NIL, target : 3, locked : 3, amount : 5;
  byte path[KEYS + 1];
  d_step { target = entryOf[k]; k = 0 }
  if
  :: target != NIL -> tryHalve()
  :: else
  fi
}

proctype AdvanceHand() {
  LIST_LOCALS;
  advanceHand();
  node = NIL
}

/* What Withdrawal.isBefore does in place of a comparison. */
proctype Compare(byte entry, other) {
  LIST_LOCALS;
  d_step { entry = entryOf[entry]; other = entryOf[other] }
  if
  :: entry != NIL && other != NIL && entry != other -> comparePositions()
  :: else
  fi;
  before = HEAD; node = NIL; entry = 0; other = 0
}
