/*
 * A thread, and the operations that it can run. The first five are SplayList.get,
 * SplayList.nearKey, SplayList.put, SplayList.remove, and SplayList.poll upwards from a key.
 */

mtype = { get, ceiling, put, remove, poll, hit, split, evict, age, idle }

/* The stages of an operation. */
mtype = { START, GO_RIGHT, LAND, MERGE, FREEZE, STORE, DONE }

/* The chores. A withdrawal is IN_PASSING, AFTER_MERGE or a RETRY. */
mtype = { NONE, ENLIST, PASS, AGE, IN_PASSING, AFTER_MERGE, RETRY, SWEEP, ENQUEUE, DEQUEUE, RETIRE }

/* What a pass does next with the node that it has locked. */
mtype = { JOIN, DEMOTE, CREDIT, STAY }

/* Each thread's own. They are global only to show who has finished, and which index is garbage. */
mtype stageOf[4] = START, choreOf[4] = NONE;
byte indexOf[4];
#define index indexOf[_pid]
#define stage stageOf[_pid]
#define chore choreOf[_pid]

#define AT(s) (stage == s && chore == NONE)
#define SEARCHES (operation == get || operation == put || operation == remove || LOOKS_ABOVE)

#include "node.pml"
#include "list.pml"
#include "search.pml"
#include "writes.pml"
#include "rebalancer.pml"

/* Also forgets what that stage will not read, so that states which differ only in it are one. */
inline moveTo(next) {
  stage = next;
  leaf = (stage == MERGE -> leaf : 0);
  before = (stage == MERGE || stage == LAND -> before : NIL);
  k = (stage == DONE -> 0 : k);
  other = 0; found = 0; cut = 0
}

/* Into x: the node whose leaf has the key in its range. It stands for an earlier search. */
inline holderOf(sought, x) {
  x = HEAD;
  do
  :: KEY(NEXT(leafOf[x])) <= sought -> x = NEXT(leafOf[x])
  :: else -> break
  od;
  skip
}

/* Rebalancer.pass. The index may have been retired by the time the node is found. */
inline startHit() {
  d_step { AT(START) && operation == hit -> index = rebalancer }
  d_step {
    holderOf(k, before);
    if
    :: index != NIL && INDEXED(before) -> startPass(before)
    :: else -> index = NIL
    fi;
    moveTo(DONE)
  }
}

/* Rebalancer.hit, when the key has won the vote. */
inline startSplit() {
  d_step {
    AT(START) && operation == split ->
    holderOf(k, before);
    leaf = leafOf[before];
    if
    :: !FROZEN(leaf) && MAY_CUT(k) -> cut = k; stage = STORE
    :: else -> moveTo(DONE)
    fi
  }
}

/* ClockHand.mergeNext, of the node after the one that has the keys just below k. */
inline startEviction() {
  d_step {
    AT(START) && operation == evict ->
    holderOf(k - 1, before);
    leaf = leafOf[before];
    k = 0
  }
  if
  :: d_step { FROZEN(leaf) || NEXT(leaf) == NIL -> moveTo(DONE) }
  :: d_step { !FROZEN(leaf) && NEXT(leaf) != NIL -> other = leafOf[NEXT(leaf)] }
     if
     :: d_step { FROZEN(other) -> moveTo(MERGE) }
     :: tryFreezeIf(!FROZEN(other), NEXT(leaf), other, MERGE, DONE)
     fi
  fi
}

/* The ageing of Rebalancer.afterPass. Its unlocked reads only choose whether and whom to age. */
inline startAgeing() {
  d_step {
    AT(START) && operation == age ->
    holderOf(k, node);
    node = (node == HEAD -> NIL : node);
    chore = (node == NIL -> NONE : AGE);
    moveTo(DONE)
  }
}

proctype Thread(byte operation, k) {
  mtype task;
  short leaf, other;
  int path;

  /* Of the operation. Truth is a ghost: the abstract map's answer when the leaf was read. */
  unsigned before : 4, at : 4, found : 6, truth : 6, cut : 3;

  /* Of the chore. */
  unsigned owner : 4, node : 4, left : 4, joiner : 3, peak : 5, amount : 5;
  bit out, stopped, mustRetire;

  /* Of a relink. */
  unsigned above : 3, neighbour : 3, first : 3, member : 3, last : 3, heir : 3, aboveHeir : 3;

end:
  do
  :: startHit()
  :: startSplit()
  :: startEviction()
  :: startAgeing()
  :: descend()
  :: land()
  :: tryStore()
  :: tryFreezeIf(AT(FREEZE), before, leaf, START, START)
  :: merge()
  :: join()
  :: forwardPass()
  :: tryWithdraw()
  :: overdueQueue()
  :: retireIfEmpty(chore == RETIRE)
  :: halve()
  od
}
