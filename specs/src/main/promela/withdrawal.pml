/* Withdrawal */

#define WITHDRAWAL_LOCALS \
  unsigned owner : 3 = HEAD, above : 3 = NIL, amount : 5; \
  unsigned tower : 3 = NIL, heir : 3 = NIL, aboveHeir : 3 = NIL

/* Goes down the owner's tower, to the member at which the path to the target goes right. */
inline descendTower() {
  above = NIL;
  below(node);
  do
  :: node != NIL && KEY(target) < KEY(node) -> above = node; below(node)
  :: else -> break
  od;
  skip
}

/* Withdrawal.run */
inline withdraw() {
  d_step { lockTower(target); hits(target); amount = sum }
  d_step { unlockTower(target) }

  /* Withdrawal.walk */
  d_step { lockTower(HEAD); liveHits = liveHits - amount; descendTower() }
  do
  :: d_step {
       node != target && FREE(node) ->
       assert(node != NIL); /* The first walk finds the target. */
       lockTower(node);
       setPotential(node, n[node].potential - amount)
     }
     d_step { unlockTower(owner); owner = node; descendTower() }
  :: node == target -> break
  od;

  /* Withdrawal.removeFromTower */
  atomic {
    lockTower(target);
    hits(target);
    assert(sum >= amount);
    if
    :: sum > amount && owner == HEAD ->
       liveHits = liveHits - (sum - amount);
       witness(lateHitDropped)
    :: sum > amount && owner != HEAD ->
       credit[owner] = credit[owner] + sum - amount;
       witness(lateHitToOwner)
    :: else
    fi;
    amount = 0
  }
  removeNode();
  d_step { credit[target] = 0; unlockTower(target) }
  d_step { unlockTower(owner); owner = HEAD; above = NIL; node = NIL }
}
